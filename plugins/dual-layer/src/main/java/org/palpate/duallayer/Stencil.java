package org.palpate.duallayer;

import org.palpate.fem.GridCholesky;
import org.palpate.fem.Mesh;

/** A sum of cell matrices, kept as what joins each node to itself and its eight neighbours. */
final class Stencil {
  private static final int NEIGHBOURS = 9;
  private static final int CELL_SIZE = 2 * Mesh.CORNERS;

  private final int nodes;
  private final int stride;
  // By neighbour, then 2 × the force's component + the displacement's, then node.
  private final double[][][] entries;
  private final double[][] shifted;

  Stencil(Mesh mesh, GridCholesky.Cells cells) {
    nodes = mesh.nodes();
    stride = mesh.columns() + 1;
    entries = new double[NEIGHBOURS][4][nodes];
    shifted = new double[2][nodes];
    double[] matrix = new double[CELL_SIZE * CELL_SIZE];
    for (int row = 0; row < mesh.rows(); row++) {
      for (int column = 0; column < mesh.columns(); column++) {
        cells.matrix(row, column, matrix);
        for (int i = 0; i < CELL_SIZE; i++) {
          int node = mesh.corner(row, column, i / 2);
          for (int j = 0; j < CELL_SIZE; j++) {
            int neighbour = 3 * (1 + j / 4 - i / 4) + 1 + j / 2 % 2 - i / 2 % 2;
            entries[neighbour][2 * (i % 2) + j % 2][node] += matrix[i * CELL_SIZE + j];
          }
        }
      }
    }
  }

  /** Takes K u off the forces. */
  void subtract(double[][] u, double[][] forces) {
    for (int neighbour = 0; neighbour < NEIGHBOURS; neighbour++) {
      // The compiler vectorizes only loops whose arrays share one index, hence the copies. What
      // they leave stale or wrap around an edge meets an entry of 0.
      int offset = offset(neighbour);
      for (int c = 0; c < 2; c++) {
        System.arraycopy(
            u[c], Math.max(0, offset), shifted[c], Math.max(0, -offset), nodes - Math.abs(offset));
      }
      double[][] k = entries[neighbour];
      subtract(k[0], shifted[0], k[1], shifted[1], forces[0]);
      subtract(k[2], shifted[0], k[3], shifted[1], forces[1]);
    }
  }

  private static void subtract(double[] a, double[] x, double[] b, double[] y, double[] from) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= a[i] * x[i] + b[i] * y[i];
    }
  }

  /** Gershgorin's bound on the angular frequencies; an inverse mass of 0 holds its unknown. */
  double frequencyBound(double[][] inverseMass) {
    double largest = 0;
    for (int c = 0; c < 2; c++) {
      for (int node = 0; node < nodes; node++) {
        double sum = 0;
        for (int neighbour = 0; neighbour < NEIGHBOURS; neighbour++) {
          for (int d = 0; d < 2; d++) {
            double entry = entries[neighbour][2 * c + d][node];
            if (entry != 0 && inverseMass[d][node + offset(neighbour)] > 0) {
              sum += Math.abs(entry);
            }
          }
        }
        largest = Math.max(largest, sum * inverseMass[c][node]);
      }
    }
    return Math.sqrt(largest);
  }

  private int offset(int neighbour) {
    return (neighbour / 3 - 1) * stride + neighbour % 3 - 1;
  }
}
