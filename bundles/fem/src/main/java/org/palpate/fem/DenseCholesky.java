package org.palpate.fem;

/**
 * Eliminates the last unknowns of a dense symmetric matrix, held as the rows of its lower triangle.
 * Their rows become the columns of the Cholesky factor, with the diagonal inverted; the first
 * {@code border} rows become the Schur complement.
 *
 * <p>Going from the last row upward makes every inner loop start at 0 in separate arrays, which is
 * the form that HotSpot vectorizes. There is no fused multiply-add, so every machine gets the same
 * bits.
 */
final class DenseCholesky {
  private DenseCholesky() {}

  static void eliminate(double[][] a, int border) {
    for (int i = a.length - 1; i >= 0; i--) {
      double[] row = a[i];
      int k = Math.max(border, i + 1);
      for (; k + 3 < a.length; k += 4) {
        subtractFour(row, i, a[k], a[k + 1], a[k + 2], a[k + 3]);
      }
      if (k + 1 < a.length) {
        subtractTwo(row, i, a[k], a[k + 1]);
        k += 2;
      }
      if (k < a.length) {
        subtract(row, i + 1, a[k][i], a[k]);
      }
      if (i >= border) {
        divideByPivot(row, i);
      }
    }
  }

  /** Solves L y = x for the pivots, and takes their share off the border's entries of x. */
  static void substituteForward(double[][] a, int border, double[] x) {
    for (int i = a.length - 1; i >= border; i--) {
      // A load on an edge leaves x zero in every block that does not touch that edge.
      if (x[i] != 0) {
        x[i] *= a[i][i];
        subtract(x, i, x[i], a[i]);
      }
    }
  }

  /** Solves Lᵀ u = x for the pivots, given u in the border's entries of x. */
  static void substituteBack(double[][] a, int border, double[] x) {
    for (int i = border; i < a.length; i++) {
      double[] row = a[i];
      // Two sums, so that one addition need not wait for the last.
      double even = i % 2 == 0 ? 0 : row[i - 1] * x[i - 1];
      double odd = 0;
      for (int j = 0; j < i - 1; j += 2) {
        even += row[j] * x[j];
        odd += row[j + 1] * x[j + 1];
      }
      x[i] = (x[i] - even - odd) * row[i];
    }
  }

  private static void subtractFour(
      double[] row, int i, double[] a, double[] b, double[] c, double[] d) {
    double p = a[i];
    double q = b[i];
    double r = c[i];
    double s = d[i];
    for (int j = 0; j <= i; j++) {
      row[j] -= (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
    }
  }

  private static void subtractTwo(double[] row, int i, double[] a, double[] b) {
    double p = a[i];
    double q = b[i];
    for (int j = 0; j <= i; j++) {
      row[j] -= p * a[j] + q * b[j];
    }
  }

  private static void subtract(double[] row, int length, double factor, double[] a) {
    for (int j = 0; j < length; j++) {
      row[j] -= factor * a[j];
    }
  }

  private static void divideByPivot(double[] row, int i) {
    if (!(row[i] > 0 && row[i] < Double.POSITIVE_INFINITY)) {
      throw new ArithmeticException("the matrix is not positive definite");
    }
    double inverse = 1 / Math.sqrt(row[i]);
    for (int j = 0; j < i; j++) {
      row[j] *= inverse;
    }
    row[i] = inverse;
  }
}
