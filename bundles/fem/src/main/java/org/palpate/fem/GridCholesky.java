package org.palpate.fem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

  /** Picks some of the cells. */
  @FunctionalInterface
  public interface CellTest {
    boolean test(int row, int column);
  }

  /**
   * The cells that stay as they are from one matrix to the next.
   *
   * @param key with the same key, each of these cells has the same matrix as before. The
   *     background's modulus is a good key.
   */
  public record Background(double key, CellTest cells) {}

  // The kept fronts take about three times the memory of the factor itself.
  private static final int MOST_NODES_TO_KEEP = 1 << 16;

  private final boolean[] fixed;
  private final boolean keeps;
  private final BackgroundFronts unchanged = new BackgroundFronts();
  private final Assembly assembly;
  private final Front root;
  private final double[] local;
  private boolean factored;

  /**
   * Plans the elimination.
   *
   * @param fixed for each unknown, whether its value is prescribed
   */
  public GridCholesky(Mesh mesh, int perNode, boolean[] fixed) {
    this.fixed = fixed.clone();
    this.keeps = mesh.nodes() <= MOST_NODES_TO_KEEP;
    this.assembly = new Assembly(mesh, perNode, fixed);
    this.root = assembly.root();
    this.local = new double[root.largest()];
  }

  /**
   * Assembles and factors K, in place of the last one.
   *
   * @throws ArithmeticException when K is not positive definite on the free unknowns
   */
  public void factor(Cells cells) {
    factor(cells, null);
  }

  /** The same with the same result, but it does the work on the background only once. */
  public void factor(Cells cells, @Nullable Background background) {
    factored = false;
    unchanged.start(root, keeps ? background : null);
    assembly.couplings().clear();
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
    assembly.couplings().moveToLoad(1, u, u);
    substituteForward(root, u);
    substituteBack(root, u);
    return u;
  }

  /** Returns the eliminated matrix. */
  private double[][] eliminate(Front front, Cells cells) {
    double[][] known = unchanged.find(front);
    if (known != null) {
      assembly.addCouplings(front, cells);
      return known;
    }
    assembly.begin(front, cells);
    for (int i = 0; i < front.parts().size(); i++) {
      Assembly.addPart(front, i, eliminate(front.parts().get(i), cells));
    }
    DenseCholesky.eliminate(front.matrix(), front.border());
    unchanged.offer(front);
    return front.matrix();
  }

  private double[][] factorOf(Front front) {
    double[][] known = unchanged.find(front);
    return known == null ? front.matrix() : known;
  }

  private void substituteForward(Front front, double[] u) {
    front.parts().forEach(part -> substituteForward(part, u));
    front.gather(u, local);
    DenseCholesky.substituteForward(factorOf(front), front.border(), local);
    front.scatter(local, u);
  }

  private void substituteBack(Front front, double[] u) {
    front.gather(u, local);
    DenseCholesky.substituteBack(factorOf(front), front.border(), local);
    front.scatter(local, u);
    front.parts().forEach(part -> substituteBack(part, u));
  }
}
