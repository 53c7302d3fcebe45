package org.palpate.priors;

import java.util.Arrays;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.Medians;

/**
 * The inclusions that stand out in a noisy field. Those that touch count as one.
 *
 * @param modulus the median over their pixels; NaN when there are none
 */
record FoundInclusions(int count, double areaShare, double modulus, double background) {
  private static final int FEWEST_PIXELS = 3;

  /** How many pixels from a soft edge its plateau is looked for. */
  private static final int REACH = 3;

  /** The faintest contrast that counts, against the noise and against the strongest. */
  private static final double OVER_NOISE = 2;

  private static final double OF_STRONGEST = 0.05;

  static FoundInclusions of(Field field) {
    Grid grid = field.spec().requireGrid();
    double[] values = field.values();
    Image.Background background = Image.background(values, grid);
    boolean[] inside = inside(values, grid, background);
    boolean[] taken = new boolean[values.length];
    double[] moduli = new double[values.length];
    int count = 0;
    int pixels = 0;
    for (int seed = 0; seed < values.length; seed++) {
      if (inside[seed] && !taken[seed]) {
        int[] region = Image.region(grid, seed, i -> inside[i], taken);
        if (region.length >= FEWEST_PIXELS) {
          count++;
          for (int pixel : region) {
            moduli[pixels++] = values[pixel];
          }
        }
      }
    }
    double modulus = pixels == 0 ? Double.NaN : Medians.of(Arrays.copyOf(moduli, pixels));
    return new FoundInclusions(count, (double) pixels / values.length, modulus, background.level());
  }

  /** An inclusion ends at half its own contrast, so faint and strong ones both keep their size. */
  private static boolean[] inside(double[] values, Grid grid, Image.Background background) {
    double[] contrast = Image.smoothed(values, grid, background.level());
    Arrays.setAll(contrast, i -> Math.abs(contrast[i]));
    double strongest = Arrays.stream(contrast).max().orElse(0);
    double faintest = Math.max(OVER_NOISE * background.noise(), OF_STRONGEST * strongest);
    boolean[] inside = new boolean[values.length];
    for (int i = 0; i < values.length; i++) {
      inside[i] =
          contrast[i] > faintest
              && Math.abs(values[i] - background.level()) > highestNear(contrast, grid, i) / 2;
    }
    return inside;
  }

  private static double highestNear(double[] contrast, Grid grid, int pixel) {
    int row = pixel / grid.columns();
    int column = pixel % grid.columns();
    int bottom = Math.min(grid.rows() - 1, row + REACH);
    int right = Math.min(grid.columns() - 1, column + REACH);
    double highest = 0;
    for (int r = Math.max(0, row - REACH); r <= bottom; r++) {
      for (int c = Math.max(0, column - REACH); c <= right; c++) {
        highest = Math.max(highest, contrast[r * grid.columns() + c]);
      }
    }
    return highest;
  }
}
