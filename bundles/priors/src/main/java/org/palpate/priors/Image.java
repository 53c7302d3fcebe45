package org.palpate.priors;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.palpate.api.Grid;
import org.palpate.api.Medians;

/** The image analysis that the measures of inclusions share. */
final class Image {
  /** What {@link #smoothed} adds to a feature's variance along each axis, in pixels squared. */
  static final double SMOOTHING_VARIANCE = 0.5;

  private static final double SD_PER_MEDIAN_DEVIATION = 1.4826;

  /** The level of the pixels along the edges, and their scatter about it. */
  record Background(double level, double noise) {}

  private Image() {}

  /** Medians, so that inclusions may cover up to half of the edges. */
  static Background background(double[] values, Grid grid) {
    int rows = grid.rows();
    int columns = grid.columns();
    double[] rim = new double[2 * (rows + columns)];
    System.arraycopy(values, 0, rim, 0, columns);
    System.arraycopy(values, (rows - 1) * columns, rim, columns, columns);
    for (int row = 0; row < rows; row++) {
      rim[2 * (columns + row)] = values[row * columns];
      rim[2 * (columns + row) + 1] = values[(row + 1) * columns - 1];
    }
    double level = Medians.of(rim);
    Arrays.setAll(rim, i -> Math.abs(rim[i] - level));
    return new Background(level, SD_PER_MEDIAN_DEVIATION * Medians.of(rim));
  }

  /** The values less an offset, averaged with weights 1, 2, 1 along each axis. */
  static double[] smoothed(double[] values, Grid grid, double offset) {
    int columns = grid.columns();
    double[] smooth = new double[values.length];
    double[] line = new double[columns + 2];
    for (int row = 0; row < grid.rows(); row++) {
      int here = row * columns;
      int above = Math.max(row - 1, 0) * columns;
      int below = Math.min(row + 1, grid.rows() - 1) * columns;
      for (int i = 0; i < columns; i++) {
        line[i + 1] = (values[above + i] + values[below + i]) + 2 * values[here + i];
      }
      line[0] = line[1];
      line[columns + 1] = line[columns];
      for (int i = 0; i < columns; i++) {
        smooth[here + i] = ((line[i] + line[i + 2]) + 2 * line[i + 1]) / 16 - offset;
      }
    }
    return smooth;
  }

  /** The pixels joined to {@code seed} through pixels that belong; it marks them as taken. */
  static int[] region(Grid grid, int seed, IntPredicate belongs, boolean[] taken) {
    int columns = grid.columns();
    int[] pixels = new int[64];
    int count = 0;
    pixels[count++] = seed;
    taken[seed] = true;
    for (int next = 0; next < count; next++) {
      int pixel = pixels[next];
      int column = pixel % columns;
      if (count + 4 > pixels.length) {
        pixels = Arrays.copyOf(pixels, 2 * pixels.length);
      }
      int left = column > 0 ? pixel - 1 : -1;
      int right = column < columns - 1 ? pixel + 1 : -1;
      for (int other : new int[] {left, right, pixel - columns, pixel + columns}) {
        if (other >= 0 && other < taken.length && !taken[other] && belongs.test(other)) {
          taken[other] = true;
          pixels[count++] = other;
        }
      }
    }
    return Arrays.copyOf(pixels, count);
  }
}
