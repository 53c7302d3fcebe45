package org.palpate.api;

import java.util.random.RandomGenerator;

/**
 * Random images of mean 0 and variance 1, in which pixels at the distance r correlate by
 * exp(−r²/2ℓ²). Each is a sum of Gaussian bumps about ℓ apart, so a long ℓ costs no more time than
 * a short one.
 */
public final class SmoothNoise {
  private static final int TAPS = 6;

  private SmoothNoise() {}

  /**
   * One image, row by row.
   *
   * @param down ℓ from top to bottom, in pixels; 0 makes the rows independent
   * @param across ℓ from left to right
   */
  public static double[] draw(
      int rows, int columns, double down, double across, RandomGenerator random) {
    Bumps vertical = new Bumps(rows, down);
    Bumps horizontal = new Bumps(columns, across);
    double[] heights = new double[horizontal.count];
    double[][] lines = new double[vertical.count][columns];
    for (double[] line : lines) {
      for (int k = 0; k < heights.length; k++) {
        heights[k] = random.nextGaussian();
      }
      for (int column = 0; column < columns; column++) {
        for (int tap = 0; tap < horizontal.taps; tap++) {
          line[column] += horizontal.weights[column][tap] * heights[horizontal.first[column] + tap];
        }
      }
    }
    double[] image = new double[rows * columns];
    for (int row = 0; row < rows; row++) {
      for (int tap = 0; tap < vertical.taps; tap++) {
        double weight = vertical.weights[row][tap];
        double[] line = lines[vertical.first[row] + tap];
        for (int column = 0; column < columns; column++) {
          image[row * columns + column] += weight * line[column];
        }
      }
    }
    return image;
  }

  /** The bumps along one axis, and the few of them that reach each pixel. */
  private static final class Bumps {
    final int taps;
    final int count;
    final int[] first;
    final double[][] weights;

    Bumps(int pixels, double length) {
      double spacing = Math.max(1, 0.85 * length);
      taps = length < 0.2 ? 1 : TAPS;
      first = new int[pixels];
      weights = new double[pixels][taps];
      for (int pixel = 0; pixel < pixels; pixel++) {
        first[pixel] = (int) (pixel / spacing);
        double squares = 0;
        for (int tap = 0; tap < taps; tap++) {
          double distance = (first[pixel] + tap - (TAPS / 2 - 1)) * spacing - pixel;
          weights[pixel][tap] = taps == 1 ? 1 : Math.exp(-distance * distance / (length * length));
          squares += weights[pixel][tap] * weights[pixel][tap];
        }
        for (int tap = 0; tap < taps; tap++) {
          weights[pixel][tap] /= Math.sqrt(squares);
        }
      }
      count = first[pixels - 1] + taps;
    }
  }
}
