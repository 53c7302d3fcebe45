package org.palpate.fem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ElasticCellTest {
  enum Kind {
    TRIANGLES,
    QUAD,
    LOCKING_FREE_QUAD;

    ElasticCell cell(double width, double height, double lambda) {
      return switch (this) {
        case TRIANGLES -> ElasticCell.triangles(width, height, lambda);
        case QUAD -> ElasticCell.quad(width, height, lambda);
        case LOCKING_FREE_QUAD -> ElasticCell.lockingFreeQuad(width, height, lambda);
      };
    }
  }

  private static final double WIDTH = 1.5;
  private static final double HEIGHT = 0.8;

  @ParameterizedTest
  @EnumSource(Kind.class)
  void passesThePatchTest(Kind kind) {
    for (double lambda : new double[] {-0.5, 0, 2, 500}) {
      double error =
          largestError(
              kind, 5, lambda, x -> 3, (x, y) -> 1 + 2 * x - 3 * y, (x, y) -> -2 + 5 * x + 7 * y);
      assertThat(error).isLessThan(1e-10);
    }
  }

  /** u = ∇(eˣ sin y) has no divergence and no Laplacian, and so is in equilibrium for any λ. */
  @ParameterizedTest
  @EnumSource(Kind.class)
  void convergesAtSecondOrder(Kind kind) {
    DoubleBinaryOperator u = (x, y) -> Math.exp(x) * Math.sin(y);
    DoubleBinaryOperator v = (x, y) -> Math.exp(x) * Math.cos(y);
    double coarse = largestError(kind, 12, 2, x -> 1, u, v);
    double fine = largestError(kind, 24, 2, x -> 1, u, v);
    assertThat(coarse / fine).isBetween(3.7, 4.3);
  }

  /** Simple shear through μ = (1 + x)² carries the same stress everywhere when v = 1/(1 + x). */
  @ParameterizedTest
  @EnumSource(Kind.class)
  void convergesAtSecondOrderThroughAGradedModulus(Kind kind) {
    DoubleBinaryOperator v = (x, y) -> 1 / (1 + x);
    DoubleUnaryOperator mu = x -> (1 + x) * (1 + x);
    double coarse = largestError(kind, 16, 2, mu, (x, y) -> 0, v);
    double fine = largestError(kind, 32, 2, mu, (x, y) -> 0, v);
    assertThat(coarse / fine).isBetween(3.7, 4.3);
  }

  /** The error at the nodes when the exact displacement is prescribed all round. */
  private static double largestError(
      Kind kind,
      int cells,
      double lambda,
      DoubleUnaryOperator muAtX,
      DoubleBinaryOperator u,
      DoubleBinaryOperator v) {
    Mesh mesh = new Mesh(cells, cells);
    double dx = WIDTH / cells;
    double[] exact = new double[2 * mesh.nodes()];
    boolean[] fixed = new boolean[exact.length];
    for (int i = 0; i < exact.length; i++) {
      int row = i / 2 / (cells + 1);
      int column = i / 2 % (cells + 1);
      exact[i] = (i % 2 == 0 ? u : v).applyAsDouble(column * dx, (cells - row) * HEIGHT / cells);
      fixed[i] = row % cells == 0 || column % cells == 0;
    }
    ElasticCell cell = kind.cell(dx, HEIGHT / cells, lambda);
    GridCholesky system = new GridCholesky(mesh, 2, fixed);
    system.factor(
        (row, column, matrix) -> {
          double left = muAtX.applyAsDouble(column * dx);
          double right = muAtX.applyAsDouble((column + 1) * dx);
          cell.stiffness(new double[] {left, right, left, right}, matrix);
        });
    double[] solved = system.solve(new double[exact.length], exact);
    return IntStream.range(0, exact.length)
        .mapToDouble(i -> Math.abs(solved[i] - exact[i]))
        .max()
        .orElseThrow();
  }
}
