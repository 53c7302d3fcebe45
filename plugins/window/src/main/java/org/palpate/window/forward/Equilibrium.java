package org.palpate.window.forward;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Medians;
import org.palpate.api.SolveException;
import org.palpate.fem.GridCholesky;
import org.palpate.fem.Mesh;

/** Finds the displacement at which a loaded body's forces balance. Each node has u, then v. */
final class Equilibrium {
  // A void keeps this share of the stiffness, so that its nodes are defined.
  private static final double VOID = 1e-7;
  private static final double TOLERANCE = 1e-4;
  private static final int MOST_ITERATIONS = 25;
  private static final double SMALLEST_STEP = 1.0 / 8;

  private final Body body;
  private final Mesh mesh;
  private final Loading loading;
  private final GridCholesky system;
  private final NeoHookeanCell cell;
  private final double voidModulus;
  private final double[] corners = new double[NeoHookeanCell.SIZE];
  private final double[] cornerForces = new double[NeoHookeanCell.SIZE];
  private final double[] zero;

  Equilibrium(Body body, Loading loading) {
    this.body = body;
    this.loading = loading;
    mesh = body.mesh();
    system = new GridCholesky(mesh, 2, loading.fixed());
    cell = new NeoHookeanCell(body.plane());
    voidModulus = VOID * Medians.of(Arrays.stream(body.young()).filter(e -> e > 0).toArray());
    zero = new double[loading.fixed().length];
  }

  double[] linear() {
    try {
      factorAt(zero);
    } catch (ArithmeticException e) {
      throw new SolveException("nothing holds a part of the body");
    }
    return system.solve(zero, loading.prescribed());
  }

  /**
   * The displacement under the whole load. Where the body buckles or a cell collapses before that,
   * it is the displacement under the largest share of the load that was reached.
   */
  double[] neoHookean() {
    double[] u = zero;
    double reached = 0;
    for (double step = 1;
        reached < 1 && (step >= SMALLEST_STEP || (reached == 0 && step > 1e-3)); ) {
      try {
        u = advance(u, step);
        reached += step;
      } catch (ArithmeticException unstable) {
        step /= 2;
      }
    }
    if (reached == 0) {
      throw new SolveException("the body is unstable under a thousandth of its load");
    }
    return u;
  }

  /** Adds a share of the load by Newton's method, keeping a factorization while it serves. */
  private double[] advance(double[] start, double share) {
    factorAt(start);
    double[] u =
        system.solve(zero, Arrays.stream(loading.prescribed()).map(d -> share * d).toArray());
    double size = largest(u);
    Arrays.setAll(u, i -> start[i] + u[i]);
    double last = size;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] imbalance = imbalance(u);
      double[] correction = system.solve(imbalance, zero);
      if (largest(correction) > (iteration == 0 ? 0.03 : 0.45) * last) {
        factorAt(u);
        correction = system.solve(imbalance, zero);
      }
      last = largest(correction);
      for (int i = 0; i < u.length; i++) {
        u[i] += correction[i];
      }
      if (last <= TOLERANCE * size) {
        return u;
      }
    }
    throw new ArithmeticException("Newton's method does not converge");
  }

  private void factorAt(double[] u) {
    system.factor((row, column, matrix) -> evaluate(row, column, u, matrix));
  }

  private double[] imbalance(double[] u) {
    double[] imbalance = new double[u.length];
    for (int row = 0; row < mesh.rows(); row++) {
      for (int column = 0; column < mesh.columns(); column++) {
        evaluate(row, column, u, null);
        for (int i = 0; i < cornerForces.length; i++) {
          imbalance[2 * mesh.corner(row, column, i / 2) + i % 2] -= cornerForces[i];
        }
      }
    }
    return imbalance;
  }

  private void evaluate(int row, int column, double[] u, double @Nullable [] matrix) {
    int index = row * mesh.columns() + column;
    boolean empty = body.young()[index] == 0;
    for (int i = 0; i < corners.length; i++) {
      // A void exerts no force, however far it is squeezed.
      corners[i] = empty ? 0 : u[2 * mesh.corner(row, column, i / 2) + i % 2];
    }
    cell.place(body.across().at(column), body.across().size(column), body.down().size(row));
    cell.evaluate(
        empty ? voidModulus : body.young()[index],
        body.poisson()[index],
        corners,
        cornerForces,
        matrix);
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
