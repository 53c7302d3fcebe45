package org.palpate.fem;

import java.util.Arrays;

/** The fronts of one real matrix, and how cells and eliminated parts are summed into them. */
final class Assembly {
  private final Mesh mesh;
  private final int perNode;
  private final Front root;
  private final double[] cellMatrix;
  private final Couplings couplings = new Couplings();

  Assembly(Mesh mesh, int perNode, boolean[] fixed) {
    if (perNode < 1 || fixed.length != (long) perNode * mesh.nodes()) {
      throw new IllegalArgumentException("fixed needs one entry for each component of each node");
    }
    this.mesh = mesh;
    this.perNode = perNode;
    this.root = Dissection.of(mesh, perNode, fixed);
    this.cellMatrix = new double[Mesh.CORNERS * perNode * Mesh.CORNERS * perNode];
  }

  Front root() {
    return root;
  }

  Couplings couplings() {
    return couplings;
  }

  /** Empties a front, and sums a leaf's cells into it. */
  void begin(Front front, GridCholesky.Cells cells) {
    for (double[] row : front.matrix()) {
      Arrays.fill(row, 0);
    }
    if (front.parts().isEmpty()) {
      assemble(front, cells, front.matrix());
    }
  }

  /** Adds the Schur complement that the elimination of one of its parts has just left. */
  static void addPart(Front front, int part, double[][] complement) {
    int[] places = front.places()[part];
    for (int i = 0; i < places.length; i++) {
      double[] from = complement[i];
      double[] to = front.matrix()[places[i]];
      for (int j = 0; j <= i; j++) {
        to[places[j]] += from[j];
      }
    }
  }

  /** Collects only the couplings of a front's cells, in the order in which assembling would. */
  void addCouplings(Front front, GridCholesky.Cells cells) {
    front.parts().forEach(part -> addCouplings(part, cells));
    // Assembling a leaf again costs little, and few leaves have a fixed unknown.
    if (front.parts().isEmpty() && front.unknowns().length < perNode * front.block().nodes()) {
      begin(front, cells);
    }
  }

  private void assemble(Front leaf, GridCholesky.Cells cells, double[][] a) {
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
}
