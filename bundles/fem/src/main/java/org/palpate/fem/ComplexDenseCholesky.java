package org.palpate.fem;

/**
 * {@link DenseCholesky} for a complex symmetric matrix, A = L Lᵀ without conjugation. Its real and
 * imaginary parts lie in separate rows, so that the inner loops vectorize as the real ones do.
 */
final class ComplexDenseCholesky {
  /** A pivot this far below the rest of its row would take over half the digits with it. */
  private static final double SMALLEST_PIVOT = 1e-9;

  private ComplexDenseCholesky() {}

  static void eliminate(double[][] re, double[][] im, int border) {
    for (int i = re.length - 1; i >= 0; i--) {
      int k = Math.max(border, i + 1);
      for (; k + 1 < re.length; k += 2) {
        double p = re[k][i];
        double q = im[k][i];
        double r = re[k + 1][i];
        double s = im[k + 1][i];
        subtract(re[i], i + 1, p, re[k], -q, im[k], r, re[k + 1], -s, im[k + 1]);
        subtract(im[i], i + 1, q, re[k], p, im[k], s, re[k + 1], r, im[k + 1]);
      }
      if (k < re.length) {
        subtract(re[i], i + 1, re[k][i], re[k], -im[k][i], im[k]);
        subtract(im[i], i + 1, im[k][i], re[k], re[k][i], im[k]);
      }
      if (i >= border) {
        divideByPivot(re[i], im[i], i);
      }
    }
  }

  /** Solves L y = x for the pivots, and takes their share off the border's entries of x. */
  static void substituteForward(double[][] re, double[][] im, int border, ComplexVector x) {
    double[] xRe = x.real();
    double[] xIm = x.imaginary();
    for (int i = re.length - 1; i >= border; i--) {
      multiply(xRe, xIm, i, re[i][i], im[i][i]);
      subtract(xRe, i, xRe[i], re[i], -xIm[i], im[i]);
      subtract(xIm, i, xIm[i], re[i], xRe[i], im[i]);
    }
  }

  /** Solves Lᵀ u = x for the pivots, given u in the border's entries of x. */
  static void substituteBack(double[][] re, double[][] im, int border, ComplexVector x) {
    double[] xRe = x.real();
    double[] xIm = x.imaginary();
    for (int i = border; i < re.length; i++) {
      double[] rowRe = re[i];
      double[] rowIm = im[i];
      double sumRe = 0;
      double sumIm = 0;
      for (int j = 0; j < i; j++) {
        sumRe += rowRe[j] * xRe[j] - rowIm[j] * xIm[j];
        sumIm += rowRe[j] * xIm[j] + rowIm[j] * xRe[j];
      }
      xRe[i] -= sumRe;
      xIm[i] -= sumIm;
      multiply(xRe, xIm, i, rowRe[i], rowIm[i]);
    }
  }

  private static void subtract(
      double[] row,
      int length,
      double p,
      double[] a,
      double q,
      double[] b,
      double r,
      double[] c,
      double s,
      double[] d) {
    for (int j = 0; j < length; j++) {
      row[j] -= (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
    }
  }

  private static void subtract(
      double[] row, int length, double p, double[] a, double q, double[] b) {
    for (int j = 0; j < length; j++) {
      row[j] -= p * a[j] + q * b[j];
    }
  }

  private static void multiply(double[] re, double[] im, int i, double byRe, double byIm) {
    double real = re[i] * byRe - im[i] * byIm;
    im[i] = re[i] * byIm + im[i] * byRe;
    re[i] = real;
  }

  private static void divideByPivot(double[] re, double[] im, int i) {
    double size = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
    // Either square root serves. This is one of them, without cancellation.
    double larger = Math.sqrt((size + Math.abs(re[i])) / 2);
    double smaller = im[i] / (2 * larger);
    double inverseRe = (re[i] >= 0 ? larger : smaller) / size;
    double inverseIm = -(re[i] >= 0 ? smaller : larger) / size;
    double rest = 0;
    for (int j = 0; j < i; j++) {
      rest += Math.abs(re[j]) + Math.abs(im[j]);
      multiply(re, im, j, inverseRe, inverseIm);
    }
    if (!(size > SMALLEST_PIVOT * rest && size < Double.POSITIVE_INFINITY)) {
      throw new ArithmeticException("a pivot vanishes or overflows");
    }
    re[i] = inverseRe;
    im[i] = inverseIm;
  }
}
