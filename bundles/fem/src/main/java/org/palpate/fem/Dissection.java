package org.palpate.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.palpate.fem.Front.Block;

/**
 * Orders a mesh's unknowns by nested dissection (George, 1973): a block is cut across its longer
 * side, and the nodes on the cut are eliminated after both halves. On n × n cells the factor then
 * costs n³ operations, where a band costs n⁴.
 */
final class Dissection {
  private static final int LEAF_CELLS = 16;

  private final Mesh mesh;
  private final int perNode;
  private final boolean[] fixed;
  private final int[] placeOf;

  /** Fronts of one depth are never open at once, so they share their borders' rows. */
  private final List<List<double[]>> sharedRows = new ArrayList<>();

  private Dissection(Mesh mesh, int perNode, boolean[] fixed) {
    this.mesh = mesh;
    this.perNode = perNode;
    this.fixed = fixed;
    this.placeOf = new int[fixed.length];
  }

  /** The last front, which holds all the others. */
  static Front of(Mesh mesh, int perNode, boolean[] fixed) {
    return new Dissection(mesh, perNode, fixed)
        .front(new Block(0, 0, mesh.rows(), mesh.columns()), new int[0], 0);
  }

  private Front front(Block block, int[] border, int depth) {
    if (depth == sharedRows.size()) {
      sharedRows.add(new ArrayList<>());
    }
    if (block.rows() * block.columns() <= LEAF_CELLS) {
      int[] unknowns = withPivots(block, border);
      double[][] matrix = matrix(unknowns.length, border.length, depth);
      return new Front(
          block, border.length, unknowns, matrix, List.of(), cellPlaces(block, unknowns));
    }
    List<Block> halves = halves(block);
    Block first = halves.get(0);
    Block second = halves.get(1);
    int[] unknowns =
        withPivots(new Block(second.top(), second.left(), first.bottom(), first.right()), border);
    int[][] places = new int[2][];
    Front[] parts = new Front[2];
    for (int i = 0; i < 2; i++) {
      Block half = halves.get(i);
      places[i] =
          IntStream.range(0, unknowns.length).filter(at -> touches(half, unknowns[at])).toArray();
      parts[i] = front(half, Arrays.stream(places[i]).map(at -> unknowns[at]).toArray(), depth + 1);
    }
    double[][] matrix = matrix(unknowns.length, border.length, depth);
    return new Front(block, border.length, unknowns, matrix, List.of(parts), places);
  }

  private double[][] matrix(int size, int border, int depth) {
    List<double[]> shared = sharedRows.get(depth);
    while (shared.size() < border) {
      shared.add(new double[shared.size() + 1]);
    }
    double[][] rows = new double[size][];
    Arrays.setAll(rows, row -> row < border ? shared.get(row) : new double[row + 1]);
    return rows;
  }

  private static List<Block> halves(Block b) {
    if (b.rows() > b.columns()) {
      int cut = b.top() + b.rows() / 2;
      return List.of(
          new Block(b.top(), b.left(), cut, b.right()),
          new Block(cut, b.left(), b.bottom(), b.right()));
    }
    int cut = b.left() + b.columns() / 2;
    return List.of(
        new Block(b.top(), b.left(), b.bottom(), cut),
        new Block(b.top(), cut, b.bottom(), b.right()));
  }

  /** The border, and then the other free unknowns at a block's nodes. */
  private int[] withPivots(Block nodes, int[] border) {
    int[] sorted = border.clone();
    Arrays.sort(sorted);
    IntStream pivots =
        IntStream.rangeClosed(nodes.top(), nodes.bottom())
            .flatMap(
                row ->
                    IntStream.range(
                        perNode * mesh.node(row, nodes.left()),
                        perNode * (mesh.node(row, nodes.right()) + 1)))
            .filter(unknown -> !fixed[unknown] && Arrays.binarySearch(sorted, unknown) < 0);
    return IntStream.concat(Arrays.stream(border), pivots).toArray();
  }

  private boolean touches(Block block, int unknown) {
    int row = unknown / perNode / (mesh.columns() + 1);
    int column = unknown / perNode % (mesh.columns() + 1);
    return row >= block.top()
        && row <= block.bottom()
        && column >= block.left()
        && column <= block.right();
  }

  private int[][] cellPlaces(Block block, int[] unknowns) {
    for (int at = 0; at < unknowns.length; at++) {
      placeOf[unknowns[at]] = at;
    }
    int[][] places = new int[block.rows() * block.columns()][Mesh.CORNERS * perNode];
    for (int cell = 0; cell < places.length; cell++) {
      int row = block.top() + cell / block.columns();
      int column = block.left() + cell % block.columns();
      for (int i = 0; i < places[cell].length; i++) {
        int unknown = perNode * mesh.corner(row, column, i / perNode) + i % perNode;
        places[cell][i] = fixed[unknown] ? -1 : placeOf[unknown];
      }
    }
    return places;
  }
}
