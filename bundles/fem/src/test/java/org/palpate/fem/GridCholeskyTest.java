package org.palpate.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridCholeskyTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({
    "1,1,1,0",
    "1,40,2,0.1",
    "37,1,3,0.1",
    "13,22,1,0",
    "21,12,2,0.3",
    "9,9,2,0.95",
    "6,6,1,1"
  })
  void balancesTheLoadOfRandomSystems(int rows, int columns, int perNode, double fixedShare) {
    Mesh mesh = new Mesh(rows, columns);
    boolean[] fixed = new boolean[perNode * mesh.nodes()];
    for (int i = 0; i < fixed.length; i++) {
      fixed[i] = random.nextDouble() < fixedShare;
    }
    GridCholesky system = new GridCholesky(mesh, perNode, fixed);
    for (int reuse = 0; reuse < 2; reuse++) {
      double[][] matrices = new double[rows * columns][];
      Arrays.setAll(matrices, cell -> positiveDefinite(Mesh.CORNERS * perNode));
      system.factor(
          (row, column, into) ->
              System.arraycopy(matrices[row * columns + column], 0, into, 0, into.length));
      for (int loadCase = 0; loadCase < 2; loadCase++) {
        double[] load = random.doubles(fixed.length).toArray();
        double[] prescribed = random.doubles(fixed.length).toArray();
        double[] u = system.solve(load, prescribed);
        double[] force = multiply(mesh, perNode, matrices, u);
        for (int i = 0; i < u.length; i++) {
          assertThat(fixed[i] ? u[i] - prescribed[i] : force[i] - load[i])
              .isCloseTo(0, within(1e-11));
        }
      }
    }
  }

  @Test
  void aKeptBackgroundGivesTheSameBitsWithFewerCells() {
    Mesh mesh = new Mesh(23, 18);
    boolean[] fixed = new boolean[2 * mesh.nodes()];
    Arrays.fill(fixed, 0, 2 * 19, true);
    double[] load = random.doubles(fixed.length).toArray();
    double[] usual = positiveDefinite(8);
    GridCholesky keeping = new GridCholesky(mesh, 2, fixed);
    int[] assembled = {0};
    for (double modulus : new double[] {1, 1, 1, 1, 3, 3, 1, 1, 1, 1}) {
      int top = random.nextInt(20);
      int left = random.nextInt(15);
      GridCholesky.CellTest outside =
          (row, column) -> row < top || row > top + 3 || column < left || column > left + 3;
      GridCholesky.Cells cells =
          (row, column, into) -> {
            assembled[0]++;
            Arrays.setAll(into, i -> usual[i] * (outside.test(row, column) ? modulus : 7));
          };
      GridCholesky fresh = new GridCholesky(mesh, 2, fixed);
      fresh.factor(cells);
      assembled[0] = 0;
      keeping.factor(cells, new GridCholesky.Background(modulus, outside));
      assertThat(keeping.solve(load, load)).isEqualTo(fresh.solve(load, load));
    }
    assertThat(assembled[0]).isLessThan(23 * 18 / 2);
  }

  @Test
  void refusesAnIndefiniteMatrixAndHasNoSolutionAfterwards() {
    Mesh mesh = new Mesh(5, 5);
    GridCholesky system = new GridCholesky(mesh, 1, new boolean[mesh.nodes()]);
    assertThatThrownBy(() -> system.factor((row, column, matrix) -> Arrays.fill(matrix, -1)))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> system.solve(new double[36], new double[36]))
        .isInstanceOf(IllegalStateException.class);
  }

  private double[] positiveDefinite(int size) {
    double[] matrix = new double[size * size];
    for (int i = 0; i < size; i++) {
      matrix[i * size + i] = size;
      for (int j = 0; j < i; j++) {
        matrix[i * size + j] = random.nextDouble(-1, 1);
        matrix[j * size + i] = matrix[i * size + j];
      }
    }
    return matrix;
  }

  private static double[] multiply(Mesh mesh, int perNode, double[][] matrices, double[] u) {
    double[] product = new double[u.length];
    int size = Mesh.CORNERS * perNode;
    for (int cell = 0; cell < matrices.length; cell++) {
      int row = cell / mesh.columns();
      int column = cell % mesh.columns();
      int[] unknowns = new int[size];
      Arrays.setAll(unknowns, i -> perNode * mesh.corner(row, column, i / perNode) + i % perNode);
      for (int i = 0; i < size * size; i++) {
        product[unknowns[i / size]] += matrices[cell][i] * u[unknowns[i % size]];
      }
    }
    return product;
  }
}
