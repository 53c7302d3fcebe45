package org.palpate.study.anysize;

import java.util.Arrays;
import org.palpate.api.Field;
import org.palpate.api.Medians;

/**
 * A scan's value between its points, from the plane that fits the points around. Unlike an average,
 * a plane gives no false strain beside an edge or a hole.
 */
final class PlaneFit {
  private static final int FEWEST_TO_JUDGE = 12;
  private static final double WILD = 6;
  private static final double LEAST_MEASURED = 0.2;
  private static final double FLAT = 1e-9;

  // Each measured point's offsets as shares of the reach, its value and its weight.
  private final double[] xs;
  private final double[] ys;
  private final double[] values;
  private final double[] weights;
  private final double measuredShare;
  private int count;
  private double centre;
  private double slopeX;
  private double slopeY;

  /** Takes the points within the reach of a place, all in the scan's rows and columns. */
  PlaneFit(
      Field scan, int channel, double row, double column, double reachDown, double reachAcross) {
    int most = (int) ((2 * reachDown + 2) * (2 * reachAcross + 2));
    xs = new double[most];
    ys = new double[most];
    values = new double[most];
    weights = new double[most];
    double all = 0;
    int lastRow = (int) Math.min(scan.spec().rows() - 1, row + reachDown);
    int lastColumn = (int) Math.min(scan.spec().columns() - 1, column + reachAcross);
    for (int r = (int) Math.max(0, Math.ceil(row - reachDown)); r <= lastRow; r++) {
      for (int c = (int) Math.max(0, Math.ceil(column - reachAcross)); c <= lastColumn; c++) {
        xs[count] = (c - column) / reachAcross;
        ys[count] = (r - row) / reachDown;
        values[count] = scan.get(channel, r, c);
        double weight = (1 - Math.abs(xs[count])) * (1 - Math.abs(ys[count]));
        all += weight;
        if (weight > 1e-6 && !Double.isNaN(values[count])) {
          weights[count++] = weight;
        }
      }
    }
    measuredShare = Arrays.stream(weights).sum() / all;
  }

  /** The plane's value at the place; NaN where it would be a guess. */
  double value() {
    if (measuredShare < LEAST_MEASURED || !fit()) {
      return Double.NaN;
    }
    for (int round = 0; round < 2 && count >= FEWEST_TO_JUDGE && dropWildPoints(); round++) {
      if (!fit()) {
        return Double.NaN;
      }
    }
    return centre;
  }

  private boolean dropWildPoints() {
    double[] misses = new double[count];
    Arrays.setAll(misses, k -> Math.abs(values[k] - centre - slopeX * xs[k] - slopeY * ys[k]));
    // A kink in a noise-free scan misses the plane too, but by less than the plane's own rise.
    double limit = Math.max(WILD * Medians.of(misses), 0.5 * Math.hypot(slopeX, slopeY));
    boolean dropped = false;
    for (int k = 0; k < count; k++) {
      if (misses[k] > limit && weights[k] > 0) {
        weights[k] = 0;
        dropped = true;
      }
    }
    return dropped;
  }

  /** Weighted least squares. False where the place lies far to one side of the points. */
  private boolean fit() {
    double total = 0;
    double x0 = 0;
    double y0 = 0;
    double mean = 0;
    for (int k = 0; k < count; k++) {
      total += weights[k];
      x0 += weights[k] * xs[k];
      y0 += weights[k] * ys[k];
      mean += weights[k] * values[k];
    }
    x0 /= total;
    y0 /= total;
    mean /= total;
    double xx = FLAT;
    double yy = FLAT;
    double xy = 0;
    double xv = 0;
    double yv = 0;
    for (int k = 0; k < count; k++) {
      double share = weights[k] / total;
      xx += share * (xs[k] - x0) * (xs[k] - x0);
      yy += share * (ys[k] - y0) * (ys[k] - y0);
      xy += share * (xs[k] - x0) * (ys[k] - y0);
      xv += share * (xs[k] - x0) * (values[k] - mean);
      yv += share * (ys[k] - y0) * (values[k] - mean);
    }
    double determinant = xx * yy - xy * xy;
    slopeX = (yy * xv - xy * yv) / determinant;
    slopeY = (xx * yv - xy * xv) / determinant;
    centre = mean - slopeX * x0 - slopeY * y0;
    // The place's squared distance from the points' centre, in their standard deviations.
    return (yy * x0 * x0 - 2 * xy * x0 * y0 + xx * y0 * y0) / determinant < 6;
  }
}
