package org.palpate.diagnostics.screen;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The values, never negative, that one measure takes on simulated scans.
 *
 * @param low with {@code high}, leaves out only the rarest values
 * @param margin the factor by which a scan may pass them unremarked
 */
record Span(double low, double typical, double high, double margin) {
  /** The share left out at either end. Several measures add up to the rate of false warnings. */
  private static final double TAIL = 0.003;

  /** Without any finite value, the span holds everything. */
  static Span of(DoubleStream values, double margin) {
    double[] sorted = values.filter(Double::isFinite).map(v -> Math.max(0, v)).toArray();
    Arrays.sort(sorted);
    if (sorted.length == 0) {
      return new Span(0, 1, Float.MAX_VALUE, margin);
    }
    int tail = (int) (TAIL * sorted.length);
    return new Span(
        sorted[tail], sorted[sorted.length / 2], sorted[sorted.length - 1 - tail], margin);
  }

  static Span restore(StoredScreen stored, String name) {
    double[] values = stored.atLeastZero(name, 4);
    if (values[0] > values[1] || values[1] > values[2] || values[3] < 1) {
      throw StoredScreen.invalid(name, "is not a range with a margin");
    }
    return new Span(values[0], values[1], values[2], values[3]);
  }

  void store(StoredScreen stored, String name) {
    stored.put(name, low, typical, high, margin);
  }

  boolean isBelow(double value) {
    return value > high * margin;
  }

  boolean isAbove(double value) {
    return value < low / margin;
  }

  /** True for NaN as well: what could not be measured is no fault. */
  boolean admits(double value) {
    return !isBelow(value) && !isAbove(value);
  }
}
