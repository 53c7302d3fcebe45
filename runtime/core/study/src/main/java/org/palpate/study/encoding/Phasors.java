package org.palpate.study.encoding;

import java.util.stream.IntStream;

/**
 * An image of exp(iφ), which can be averaged where the wrapped φ cannot. A hole is 0. Every
 * training scan passes through here, so no pixel calls a trigonometric function.
 */
final class Phasors {
  private static final int STEPS = 1024;
  private static final double STEP = 2 * Math.PI / STEPS;
  private static final double[] COSINES =
      IntStream.range(0, STEPS).mapToDouble(i -> Math.cos(i * STEP)).toArray();

  private final int rows;
  private final int columns;
  private final double[] re;
  private final double[] im;

  Phasors(int rows, int columns, double[] phase) {
    this.rows = rows;
    this.columns = columns;
    re = new double[phase.length];
    im = new double[phase.length];
    for (int i = 0; i < phase.length; i++) {
      if (!Double.isNaN(phase[i])) {
        // The nearest angle of the table, and one term of Taylor's series: good to 5e-6.
        double steps = Math.rint(phase[i] * (1 / STEP));
        double rest = phase[i] - steps * STEP;
        double cos = COSINES[(int) steps & (STEPS - 1)];
        double sin = COSINES[((int) steps - STEPS / 4) & (STEPS - 1)];
        re[i] = cos - rest * sin;
        im[i] = sin + rest * cos;
      }
    }
  }

  double[] real() {
    return re.clone();
  }

  double[] imaginary() {
    return im.clone();
  }

  /** The circular mean of the phase's change over one pixel in this direction. */
  double meanStep(int down, int right) {
    double cos = 0;
    double sin = 0;
    int stride = down * columns + right;
    for (int row = 0; row < rows - down; row++) {
      for (int i = row * columns, end = i + columns - right; i < end; i++) {
        cos += re[i + stride] * re[i] + im[i + stride] * im[i];
        sin += im[i + stride] * re[i] - re[i + stride] * im[i];
      }
    }
    return Math.atan2(sin, cos);
  }

  /** Takes off a plane with these changes a pixel, which is 0 at the image's centre. */
  void removeRamp(double right, double down) {
    double stepCos = Math.cos(right);
    double stepSin = Math.sin(right);
    for (int row = 0; row < rows; row++) {
      double first = down * (row - (rows - 1) / 2.0) - right * (columns - 1) / 2;
      double cos = Math.cos(first);
      double sin = Math.sin(first);
      for (int i = row * columns, end = i + columns; i < end; i++) {
        double turned = re[i] * cos + im[i] * sin;
        im[i] = im[i] * cos - re[i] * sin;
        re[i] = turned;
        double next = cos * stepCos - sin * stepSin;
        sin = sin * stepCos + cos * stepSin;
        cos = next;
      }
    }
  }

  /** Averages with the weights 1, 2, 1 along both axes. */
  void smooth() {
    double[] between = new double[re.length];
    for (double[] part : new double[][] {re, im}) {
      average(part, between, 0, 1);
      average(between, part, 1, 0);
    }
  }

  /**
   * The change over one pixel in this direction, from the neighbours on both sides. The sine stands
   * for the angle, which is small once the ramp is off, and tames the wild ones.
   */
  double[] slopes(int down, int right, double ramp) {
    double[] slopes = new double[re.length];
    for (int row = 0; row < rows; row++) {
      int above = Math.max(0, row - down);
      int below = Math.min(rows - 1, row + down);
      for (int column = 0; column < columns; column++) {
        int before = Math.max(0, column - right);
        int after = Math.min(columns - 1, column + right);
        int a = above * columns + before;
        int b = below * columns + after;
        double cos = re[b] * re[a] + im[b] * im[a];
        double sin = im[b] * re[a] - re[b] * im[a];
        double divisor = Math.sqrt(cos * cos + sin * sin) * (below - above + after - before);
        slopes[row * columns + column] = divisor > 0 ? ramp + sin / divisor : ramp;
      }
    }
    return slopes;
  }

  private void average(double[] from, double[] to, int down, int right) {
    for (int row = 0; row < rows; row++) {
      int here = row * columns;
      int above = Math.max(0, row - down) * columns;
      int below = Math.min(rows - 1, row + down) * columns;
      for (int column = 0; column < columns; column++) {
        double before = from[above + Math.max(0, column - right)];
        double after = from[below + Math.min(columns - 1, column + right)];
        to[here + column] = 0.25 * (before + after) + 0.5 * from[here + column];
      }
    }
  }
}
