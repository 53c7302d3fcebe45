package org.palpate.fem;

/**
 * Eliminates the first unknowns of a dense symmetric matrix, held as the rows of its lower
 * triangle. Their columns become those of the Cholesky factor, with the diagonal inverted; the rest
 * becomes the Schur complement.
 *
 * <p>Entries are computed in tiles of four rows by two columns, whose sums fit in registers. There
 * is no fused multiply-add, so every machine gets the same bits.
 */
final class DenseCholesky {
  private static final int TILE = 4;

  private DenseCholesky() {}

  /** The rows that a matrix of this size occupies: it is padded with zeros to whole tiles. */
  static int padded(int size) {
    return (size + TILE - 1) / TILE * TILE;
  }

  /** The entries that a row occupies: up to the end of its diagonal tile. */
  static int rowLength(int row) {
    return padded(row + 1);
  }

  static void eliminate(double[][] a, int size, int pivots) {
    for (int i = 0; i < size; i += TILE) {
      for (int j = 0; j < i + TILE; j += 2) {
        subtractProducts(a, i, j, Math.min(j, pivots));
        if (j < pivots) {
          finishColumns(a, i, j, j + 1 < pivots);
        }
      }
    }
  }

  private static void subtractProducts(double[][] a, int i, int j, int length) {
    double[] r0 = a[i];
    double[] r1 = a[i + 1];
    double[] r2 = a[i + 2];
    double[] r3 = a[i + 3];
    double[] c0 = a[j];
    double[] c1 = a[j + 1];
    double s00 = r0[j];
    double s01 = r0[j + 1];
    double s10 = r1[j];
    double s11 = r1[j + 1];
    double s20 = r2[j];
    double s21 = r2[j + 1];
    double s30 = r3[j];
    double s31 = r3[j + 1];
    for (int k = 0; k < length; k++) {
      double u = c0[k];
      double v = c1[k];
      s00 -= r0[k] * u;
      s01 -= r0[k] * v;
      s10 -= r1[k] * u;
      s11 -= r1[k] * v;
      s20 -= r2[k] * u;
      s21 -= r2[k] * v;
      s30 -= r3[k] * u;
      s31 -= r3[k] * v;
    }
    r0[j] = s00;
    r0[j + 1] = s01;
    r1[j] = s10;
    r1[j + 1] = s11;
    r2[j] = s20;
    r2[j + 1] = s21;
    r3[j] = s30;
    r3[j + 1] = s31;
  }

  /** Divides a tile's first column by its pivot, and its second if that is a pivot too. */
  private static void finishColumns(double[][] a, int i, int j, boolean both) {
    double[] first = a[j];
    double[] second = a[j + 1];
    if (j >= i) {
      first[j] = inverseRoot(first[j]);
      second[j] *= first[j];
      second[j + 1] -= second[j] * second[j];
      if (both) {
        second[j + 1] = inverseRoot(second[j + 1]);
      }
    }
    double firstScale = first[j];
    double coupling = second[j];
    double secondScale = both ? second[j + 1] : 1;
    for (int row = Math.max(i, j + 2); row < i + TILE; row++) {
      double[] entries = a[row];
      double entry = entries[j] * firstScale;
      entries[j] = entry;
      entries[j + 1] = (entries[j + 1] - entry * coupling) * secondScale;
    }
  }

  private static double inverseRoot(double pivot) {
    if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
      throw new ArithmeticException("the matrix is not positive definite");
    }
    return 1 / Math.sqrt(pivot);
  }
}
