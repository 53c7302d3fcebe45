package org.palpate.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves K u = f, where K is a sum of one small symmetric matrix for each cell of a mesh, and some
 * entries of u are prescribed. Component c of node n is unknown {@code n * perNode + c}.
 *
 * <p>It is a multifrontal Cholesky factorization in nested-dissection order. It keeps its buffers
 * from one factorization to the next, so each thread needs its own.
 */
public final class GridCholesky {
  /** The cells' matrices. */
  @FunctionalInterface
  public interface Cells {
    /** Writes one cell's whole matrix by rows, ordered by corner and then by component. */
    void matrix(int row, int column, double[] matrix);
  }

  private final Mesh mesh;
  private final int perNode;
  private final boolean[] fixed;
  private final Front root;
  private final double[] cellMatrix;

  /** The fronts in the order of elimination, and the columns of the factor that each yields. */
  private final List<Front> fronts = new ArrayList<>();

  private final List<double[]> panels = new ArrayList<>();

  /** Fronts of one depth are never open at once, so they share a triangle. */
  private final List<double[][]> triangles = new ArrayList<>();

  private final Couplings couplings = new Couplings();
  private int eliminated;

  /**
   * Plans the elimination.
   *
   * @param fixed for each unknown, whether its value is prescribed
   */
  public GridCholesky(Mesh mesh, int perNode, boolean[] fixed) {
    if (perNode < 1 || fixed.length != (long) perNode * mesh.nodes()) {
      throw new IllegalArgumentException("fixed needs one entry for each component of each node");
    }
    this.mesh = mesh;
    this.perNode = perNode;
    this.fixed = fixed.clone();
    this.root = Dissection.of(mesh, perNode, fixed);
    this.cellMatrix = new double[Mesh.CORNERS * perNode * Mesh.CORNERS * perNode];
    allocate(root, 0);
  }

  /**
   * Assembles and factors K, in place of the last one.
   *
   * @throws ArithmeticException when K is not positive definite on the free unknowns
   */
  public void factor(Cells cells) {
    eliminated = 0;
    couplings.clear();
    eliminate(root, 0, cells);
  }

  /**
   * The solution for the last K, with the prescribed values in their places.
   *
   * @param load f; its entries for fixed unknowns are ignored
   * @param prescribed u; its entries for free unknowns are ignored
   */
  public double[] solve(double[] load, double[] prescribed) {
    if (eliminated < fronts.size()) {
      throw new IllegalStateException("no matrix has been factored");
    }
    double[] u = new double[fixed.length];
    Arrays.setAll(u, i -> fixed[i] ? prescribed[i] : load[i]);
    couplings.moveToLoad(u);
    double[] local = new double[fronts.stream().mapToInt(Front::pivots).max().orElse(0)];
    for (int i = 0; i < fronts.size(); i++) {
      substituteForward(fronts.get(i), panels.get(i), u, local);
    }
    for (int i = fronts.size() - 1; i >= 0; i--) {
      substituteBack(fronts.get(i), panels.get(i), u, local);
    }
    return u;
  }

  private void allocate(Front front, int depth) {
    if (depth == triangles.size()) {
      triangles.add(new double[0][]);
    }
    int rows = DenseCholesky.padded(front.unknowns().length);
    if (triangles.get(depth).length < rows) {
      double[][] triangle = new double[rows][];
      Arrays.setAll(triangle, row -> new double[DenseCholesky.rowLength(row)]);
      triangles.set(depth, triangle);
    }
    front.parts().forEach(part -> allocate(part, depth + 1));
    fronts.add(front);
    panels.add(new double[Math.multiplyExact(front.unknowns().length, front.pivots())]);
  }

  private void eliminate(Front front, int depth, Cells cells) {
    double[][] a = triangles.get(depth);
    int size = front.unknowns().length;
    int pivots = front.pivots();
    for (int row = 0; row < DenseCholesky.padded(size); row++) {
      Arrays.fill(a[row], 0);
    }
    if (front.parts().isEmpty()) {
      assemble(front, cells, a);
    }
    for (int i = 0; i < front.parts().size(); i++) {
      Front part = front.parts().get(i);
      eliminate(part, depth + 1, cells);
      addComplement(triangles.get(depth + 1), part.pivots(), front.places()[i], a);
    }
    DenseCholesky.eliminate(a, size, pivots);
    double[] panel = panels.get(eliminated++);
    for (int row = 0; row < size; row++) {
      System.arraycopy(a[row], 0, panel, row * pivots, Math.min(row + 1, pivots));
    }
  }

  private void assemble(Front leaf, Cells cells, double[][] a) {
    Front.Block block = leaf.block();
    int cell = 0;
    for (int row = block.top(); row < block.bottom(); row++) {
      for (int column = block.left(); column < block.right(); column++) {
        cells.matrix(row, column, cellMatrix);
        addCell(row, column, leaf.places()[cell++], a);
      }
    }
  }

  private void addCell(int row, int column, int[] places, double[][] a) {
    int size = places.length;
    for (int i = 0; i < size; i++) {
      int place = places[i];
      for (int j = 0; j <= i; j++) {
        int other = places[j];
        double entry = cellMatrix[i * size + j];
        if ((place | other) >= 0) {
          a[Math.max(place, other)][Math.min(place, other)] += entry;
        } else if (place >= 0) {
          couplings.add(unknown(row, column, i), unknown(row, column, j), entry);
        } else if (other >= 0) {
          couplings.add(unknown(row, column, j), unknown(row, column, i), entry);
        }
      }
    }
  }

  private int unknown(int row, int column, int inCell) {
    return perNode * mesh.corner(row, column, inCell / perNode) + inCell % perNode;
  }

  private static void addComplement(double[][] part, int pivots, int[] places, double[][] a) {
    for (int i = 0; i < places.length; i++) {
      double[] from = part[pivots + i];
      double[] to = a[places[i]];
      for (int j = 0; j <= i; j++) {
        to[places[j]] += from[pivots + j];
      }
    }
  }

  private static void substituteForward(Front front, double[] panel, double[] u, double[] local) {
    int[] unknowns = front.unknowns();
    int pivots = front.pivots();
    for (int row = 0; row < unknowns.length; row++) {
      int start = row * pivots;
      int length = Math.min(row, pivots);
      double value = u[unknowns[row]];
      for (int k = 0; k < length; k++) {
        value -= panel[start + k] * local[k];
      }
      if (row < pivots) {
        value *= panel[start + row];
        local[row] = value;
      }
      u[unknowns[row]] = value;
    }
  }

  private static void substituteBack(Front front, double[] panel, double[] u, double[] local) {
    int[] unknowns = front.unknowns();
    int pivots = front.pivots();
    Arrays.fill(local, 0, pivots, 0);
    for (int row = unknowns.length - 1; row >= 0; row--) {
      int start = row * pivots;
      int length = Math.min(row, pivots);
      if (row < pivots) {
        u[unknowns[row]] = (u[unknowns[row]] - local[row]) * panel[start + row];
      }
      double value = u[unknowns[row]];
      for (int k = 0; k < length; k++) {
        local[k] += panel[start + k] * value;
      }
    }
  }
}
