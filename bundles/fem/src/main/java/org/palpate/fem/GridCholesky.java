package org.palpate.fem;

import java.util.Arrays;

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

  private final Couplings couplings = new Couplings();
  private final double[] local;
  private boolean factored;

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
    this.local = new double[largest(root)];
  }

  /**
   * Assembles and factors K, in place of the last one.
   *
   * @throws ArithmeticException when K is not positive definite on the free unknowns
   */
  public void factor(Cells cells) {
    factored = false;
    couplings.clear();
    eliminate(root, cells);
    factored = true;
  }

  /**
   * The solution for the last K, with the prescribed values in their places.
   *
   * @param load f; its entries for fixed unknowns are ignored
   * @param prescribed u; its entries for free unknowns are ignored
   */
  public double[] solve(double[] load, double[] prescribed) {
    if (!factored) {
      throw new IllegalStateException("no matrix has been factored");
    }
    double[] u = new double[fixed.length];
    Arrays.setAll(u, i -> fixed[i] ? prescribed[i] : load[i]);
    couplings.moveToLoad(u);
    substituteForward(root, u);
    substituteBack(root, u);
    return u;
  }

  private static int largest(Front front) {
    return front.parts().stream()
        .mapToInt(GridCholesky::largest)
        .reduce(front.unknowns().length, Math::max);
  }

  private void eliminate(Front front, Cells cells) {
    double[][] a = front.matrix();
    for (double[] row : a) {
      Arrays.fill(row, 0);
    }
    if (front.parts().isEmpty()) {
      assemble(front, cells, a);
    }
    for (int i = 0; i < front.parts().size(); i++) {
      Front part = front.parts().get(i);
      eliminate(part, cells);
      addComplement(part.matrix(), front.places()[i], a);
    }
    DenseCholesky.eliminate(a, front.border());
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

  private static void addComplement(double[][] part, int[] places, double[][] a) {
    for (int i = 0; i < places.length; i++) {
      double[] from = part[i];
      double[] to = a[places[i]];
      for (int j = 0; j <= i; j++) {
        to[places[j]] += from[j];
      }
    }
  }

  private void substituteForward(Front front, double[] u) {
    front.parts().forEach(part -> substituteForward(part, u));
    gather(front.unknowns(), u);
    DenseCholesky.substituteForward(front.matrix(), front.border(), local);
    scatter(front.unknowns(), u);
  }

  private void substituteBack(Front front, double[] u) {
    gather(front.unknowns(), u);
    DenseCholesky.substituteBack(front.matrix(), front.border(), local);
    scatter(front.unknowns(), u);
    front.parts().forEach(part -> substituteBack(part, u));
  }

  private void gather(int[] unknowns, double[] u) {
    for (int i = 0; i < unknowns.length; i++) {
      local[i] = u[unknowns[i]];
    }
  }

  private void scatter(int[] unknowns, double[] u) {
    for (int i = 0; i < unknowns.length; i++) {
      u[unknowns[i]] = local[i];
    }
  }
}
