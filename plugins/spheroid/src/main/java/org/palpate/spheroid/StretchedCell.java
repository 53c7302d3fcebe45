package org.palpate.spheroid;

import org.palpate.fem.ElasticCell;

/**
 * The locking-free cell for any width and height. With r = height / width, its stiffness is A r + B
 * / r + C, so three shapes settle it for all.
 */
final class StretchedCell {
  private static final int ENTRIES = 64;

  private final double[] a = new double[ENTRIES];
  private final double[] b = new double[ENTRIES];
  private final double[] c = new double[ENTRIES];

  StretchedCell(double poisson) {
    double lambdaOverMu = 2 * poisson / (1 - 2 * poisson);
    double[] tall = unit(2, lambdaOverMu);
    double[] square = unit(1, lambdaOverMu);
    double[] flat = unit(0.5, lambdaOverMu);
    for (int i = 0; i < ENTRIES; i++) {
      double sum = 2 * (tall[i] + flat[i] - 2 * square[i]);
      double difference = (tall[i] - flat[i]) / 1.5;
      a[i] = (sum + difference) / 2;
      b[i] = (sum - difference) / 2;
      c[i] = square[i] - sum;
    }
  }

  void stiffness(double shearModulus, double heightOverWidth, double[] matrix) {
    double timesA = shearModulus * heightOverWidth;
    double timesB = shearModulus / heightOverWidth;
    for (int i = 0; i < ENTRIES; i++) {
      matrix[i] = timesA * a[i] + timesB * b[i] + shearModulus * c[i];
    }
  }

  private static double[] unit(double height, double lambdaOverMu) {
    double[] matrix = new double[ENTRIES];
    ElasticCell.lockingFreeQuad(1, height, lambdaOverMu)
        .stiffness(new double[] {1, 1, 1, 1}, matrix);
    return matrix;
  }
}
