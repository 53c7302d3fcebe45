package org.palpate.diagnostics.screen;

import java.util.Arrays;
import org.palpate.api.FieldSpec;

/**
 * A scan's noise from pixel to pixel: how far each value lies from the line through its measured
 * neighbours, along rows and along columns. A smooth specimen adds nearly nothing to it, whether or
 * not the prior can make it.
 *
 * @param level the standard deviation of independent noise that is as rough; NaN for a vector, and
 *     for a scan with too few values to tell
 * @param spikiness root mean square over mean absolute departure: 1.25 for normal noise, and more
 *     when a few wild values make up the level
 */
record Roughness(double level, double spikiness) {
  private static final int FEWEST_DEPARTURES = 40;

  static Roughness of(FieldSpec spec, double[] scan) {
    double[] values =
        spec.kind() == FieldSpec.Kind.LOG
            ? Arrays.stream(scan).map(value -> Math.log(Math.abs(value))).toArray()
            : scan;
    Departures sum = new Departures(values, spec.kind() == FieldSpec.Kind.PHASE);
    for (int start = 0; start < values.length; start += spec.pixels()) {
      for (int row = 0; row < spec.rows(); row++) {
        sum.addLine(start + row * spec.columns(), 1, spec.columns());
      }
      for (int column = 0; column < spec.columns(); column++) {
        sum.addLine(start + column, spec.columns(), spec.rows());
      }
    }
    if (sum.count < FEWEST_DEPARTURES) {
      return new Roughness(Double.NaN, Double.NaN);
    }
    double level = Math.sqrt(sum.squares / sum.count);
    return new Roughness(level, level > 0 ? level * sum.count / sum.magnitudes : 1);
  }

  /** The same angle between −π and π. */
  static double wrap(double angle) {
    return Math.abs(angle) <= Math.PI
        ? angle
        : angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
  }

  private static final class Departures {
    private static final double EVEN_SPREAD = 1 / Math.sqrt(6);

    private final double[] values;
    private final boolean phase;
    private double squares;
    private double magnitudes;
    private long count;

    Departures(double[] values, boolean phase) {
      this.values = values;
      this.phase = phase;
    }

    void addLine(int start, int stride, int length) {
      int last = -1;
      int lastGap = 0;
      double lastStep = 0;
      for (int at = 0; at < length; at++) {
        double value = values[start + at * stride];
        if (!Double.isFinite(value)) {
          continue;
        }
        if (last >= 0) {
          int gap = at - last;
          double difference = value - values[start + last * stride];
          double step = phase ? wrap(difference) : difference;
          if (lastGap > 0) {
            add((step * lastGap - lastStep * gap) * perUnitNoise(lastGap, gap));
          }
          lastGap = gap;
          lastStep = step;
        }
        last = at;
      }
    }

    /** The three values enter with the factors a, −(a + b) and b. */
    private static double perUnitNoise(double a, double b) {
      return a + b == 2 ? EVEN_SPREAD : 1 / Math.sqrt(a * a + (a + b) * (a + b) + b * b);
    }

    private void add(double departure) {
      squares += departure * departure;
      magnitudes += Math.abs(departure);
      count++;
    }
  }
}
