package org.palpate.opticnerve;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The moduli down one column. Edge e lies between the rows e − 1 and e. */
final class Profile {
  private final double[] values;
  private final double[] sums;

  Profile(double[] values) {
    this.values = values;
    sums = new double[values.length + 1];
    for (int row = 0; row < values.length; row++) {
      sums[row + 1] = sums[row] + values[row];
    }
  }

  /** By how much the squared error falls when the rows between two edges take their mean. */
  double explained(int from, int to) {
    double sum = sums[to] - sums[from];
    return to > from ? sum * sum / (to - from) : 0;
  }

  /** The values between two edges, without those next to them where others remain. */
  DoubleStream core(double from, double to) {
    int first = Math.max(0, (int) Math.round(from));
    int last = Math.min(values.length, (int) Math.round(to));
    int margin = (last - first) / 3;
    return first < last ? Arrays.stream(values, first + margin, last - margin) : DoubleStream.of();
  }

  /**
   * Where the modulus steps from one level to another, between pixels. Each value counts as its
   * share of the way between the levels, so that a wild one cannot pull the edge far.
   */
  double step(double above, double below, double near, int reach) {
    if (!(Math.abs(above - below) > 0)) {
      return near;
    }
    int start = (int) Math.round(near);
    int last = Math.min(values.length, start + reach);
    int best = Math.max(0, Math.min(last, start - reach));
    double lead = 0;
    double most = 0;
    for (int row = best; row < last; row++) {
      lead += shareAbove(row, above, below) - 0.5;
      if (lead > most) {
        most = lead;
        best = row + 1;
      }
    }
    return best == 0 || best == values.length
        ? best
        : best - 1 + shareAbove(best - 1, above, below) + shareAbove(best, above, below);
  }

  private double shareAbove(int row, double above, double below) {
    return Math.max(0, Math.min(1, (values[row] - below) / (above - below)));
  }
}
