package org.palpate.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.palpate.api.Grid;

/**
 * Standard normal images with the correlation exp(−r² / 2ℓ²), to five digits.
 *
 * <p>That is a product of one correlation along each axis. Each is factored by Cholesky with
 * pivoting, which leaves few modes when ℓ is long and sparse ones when it is short.
 */
final class Correlation {
  static final int MOST_POINTS = 4096;

  private static final double UNEXPLAINED_VARIANCE = 1e-6;
  private static final double NEGLIGIBLE = 1e-9;

  private final double[][] downModes;
  private final double[][] acrossModes;

  Correlation(Grid grid, double length) {
    downModes = modes(grid.rows(), grid.rowSpacing() / length);
    acrossModes = modes(grid.columns(), grid.columnSpacing() / length);
  }

  /** One image, by rows. */
  double[][] draw(RandomGenerator random) {
    int columns = acrossModes[0].length;
    double[][] image = new double[downModes[0].length][columns];
    double[] line = new double[columns];
    for (double[] down : downModes) {
      Arrays.fill(line, 0);
      for (double[] across : acrossModes) {
        addTo(line, random.nextGaussian(), across);
      }
      for (int row = 0; row < image.length; row++) {
        addTo(image[row], down[row], line);
      }
    }
    return image;
  }

  private static double[][] modes(int points, double spacing) {
    double[] atLag = new double[points];
    Arrays.setAll(atLag, lag -> lag == 0 ? 1 : StrictMath.exp(-lag * spacing * lag * spacing / 2));
    double[] unexplained = new double[points];
    Arrays.fill(unexplained, 1);
    List<double[]> modes = new ArrayList<>();
    for (int pivot = 0; unexplained[pivot] > UNEXPLAINED_VARIANCE; pivot = largest(unexplained)) {
      double[] mode = new double[points];
      for (int i = 0; i < points; i++) {
        mode[i] = atLag[Math.abs(i - pivot)];
      }
      for (double[] earlier : modes) {
        addTo(mode, -earlier[pivot], earlier);
      }
      double scale = 1 / Math.sqrt(unexplained[pivot]);
      for (int i = 0; i < points; i++) {
        mode[i] = Math.abs(mode[i]) < NEGLIGIBLE ? 0 : mode[i] * scale;
        unexplained[i] -= mode[i] * mode[i];
      }
      unexplained[pivot] = 0;
      modes.add(mode);
    }
    return modes.toArray(double[][]::new);
  }

  private static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[best]) {
        best = i;
      }
    }
    return best;
  }

  private static void addTo(double[] sum, double factor, double[] term) {
    if (factor != 0) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factor * term[i];
      }
    }
  }
}
