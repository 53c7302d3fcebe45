package org.palpate.diagnostics.calibration;

import java.util.Arrays;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/**
 * For each channel, the largest difference that counts as none: a share of the range of the truths
 * so far. Where a pixel is certain, a network's samples still miss it slightly, perhaps all on the
 * same side, and that should not fail a check.
 */
final class Ties {
  private static final double IMAGE_SHARE = 0.01;

  /** A number's posterior is often far narrower than a pixel's, against the range of its prior. */
  static final double NUMBER_SHARE = 0.001;

  /** Of its size, for a value that has no range. */
  static final double CONSTANT_SHARE = 0.02;

  private final FieldSpec spec;
  private final double[] lowest;
  private final double[] highest;

  Ties(FieldSpec spec) {
    this.spec = spec;
    lowest = new double[spec.channels().size()];
    highest = new double[lowest.length];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
  }

  /** The values on the scale on which they are compared. */
  static double[] comparable(Field field) {
    double[] values = field.values();
    if (field.spec().kind() == FieldSpec.Kind.LOG) {
      Arrays.setAll(values, i -> Math.log(Math.max(values[i], Double.MIN_NORMAL)));
    }
    return values;
  }

  void include(double[] truth) {
    for (int i = 0; i < truth.length; i++) {
      int channel = i / spec.pixels();
      lowest[channel] = Math.min(lowest[channel], truth[i]);
      highest[channel] = Math.max(highest[channel], truth[i]);
    }
  }

  double tolerance(int channel) {
    double range = highest[channel] - lowest[channel];
    if (range > 0) {
      return range * (spec.grid() == null ? NUMBER_SHARE : IMAGE_SHARE);
    }
    double size = spec.kind() == FieldSpec.Kind.LOG ? 1 : Math.abs(highest[channel]);
    return CONSTANT_SHARE * (size > 0 ? size : largestRange());
  }

  /** The Euclidean distance, in tolerances, over the values that do not tie. */
  double distance(double[] a, double[] b) {
    double total = 0;
    for (int channel = 0; channel < lowest.length; channel++) {
      double tolerance = tolerance(channel);
      double squares = 0;
      for (int i = channel * spec.pixels(), end = i + spec.pixels(); i < end; i++) {
        double difference = a[i] - b[i];
        squares += Math.abs(difference) > tolerance ? difference * difference : 0;
      }
      total += squares / (tolerance * tolerance);
    }
    return Math.sqrt(total);
  }

  private double largestRange() {
    double largest = 0;
    for (int channel = 0; channel < lowest.length; channel++) {
      largest = Math.max(largest, highest[channel] - lowest[channel]);
    }
    return largest > 0 ? largest : 1;
  }
}
