package org.palpate.study.encoding;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Chooses a {@link Transform} from a channel's values in the dataset.
 *
 * <p>As in a Box–Cox analysis, a transform's score is the mean log-likelihood of the values under
 * the assumption that they are normal after it. Values stay linear unless a transform scores much
 * better. A value that repeats counts once, or a constant background would decide.
 */
final class TransformChoice {
  /** The logarithm gains this much on log-uniform values that span a factor of 30. */
  private static final double LEAST_GAIN = 0.35;

  private static final double LEAST_SPAN = 30;

  /** A centre other than zero must gain this much more, which it cannot on log-uniform values. */
  private static final double GAIN_OF_A_CENTRE = 0.2;

  private static final int FEWEST_VALUES = 20;
  private static final double FAR_OUT = 100;

  private TransformChoice() {}

  /** For one entry of a vector. The logarithm is only for values that can never be negative. */
  static Transform forNumbers(double[] series, boolean logAllowed) {
    double[] values = distinct(series);
    if (values.length < FEWEST_VALUES || isCompact(values)) {
      return Transform.LINEAR;
    }
    Transform best = Transform.LINEAR;
    double bestGain = LEAST_GAIN;
    double linear = -Math.log(deviation(values));
    for (double centre : new double[] {0, at(values, 0.01), at(values, 0.5), at(values, 0.99)}) {
      double[] distances = distinct(Arrays.stream(values).map(v -> Math.abs(v - centre)).toArray());
      double handicap = centre == 0 ? 0 : GAIN_OF_A_CENTRE;
      // This width makes a logarithm of nearly all values. About an estimated centre, it would
      // magnify the error of the estimate.
      double narrowest = centre == 0 ? at(distances, 0.02) / 4 : 0;
      for (double width :
          DoubleStream.concat(
                  DoubleStream.of(narrowest),
                  DoubleStream.of(0.1, 0.3, 0.6, 0.9).map(share -> at(distances, share)))
              .filter(candidate -> candidate > 0)
              .toArray()) {
        Transform.Asinh candidate = new Transform.Asinh(centre, width);
        double gain = score(candidate, values) - linear - handicap;
        if (gain > bestGain) {
          best = candidate;
          bestGain = gain;
        }
      }
    }
    double logGain = logAllowed ? logGain(values) : Double.NEGATIVE_INFINITY;
    return logGain > Math.max(LEAST_GAIN, bestGain - GAIN_OF_A_CENTRE / 2) ? Transform.LOG : best;
  }

  /** For a positive image of x, from each draw's least value, its greatest, and one at random. */
  static Transform forPositiveImage(double[] minima, double[] maxima, double[] picks) {
    // The contrast between two materials in every image is no reason, unless it is very large.
    double[] pixels = distinct(picks);
    boolean wide = at(pixels, 0.95) >= FAR_OUT * at(pixels, 0.05) && spansDecades(pixels);
    return wide || spansDecades(minima) || spansDecades(maxima) ? Transform.LOG : Transform.LINEAR;
  }

  /**
   * For an image of y, from each scan's mean and standard deviation. Only the size of whole scans
   * counts: within one scan, a wave is small nearly everywhere and still best left linear.
   */
  static Transform forScanImage(double[] means, double[] deviations) {
    double offset = forNumbers(means, false) instanceof Transform.Asinh found ? found.centre() : 0;
    for (double centre : new double[] {0, offset}) {
      double[] all = new double[means.length];
      Arrays.setAll(all, i -> Math.hypot(means[i] - centre, deviations[i]));
      double[] sizes = distinct(Arrays.stream(all).filter(size -> size > 0).toArray());
      if (sizes.length < FEWEST_VALUES) {
        continue;
      }
      if (at(sizes, 0.95) >= LEAST_SPAN * at(sizes, 0.05) && spansDecades(sizes)) {
        return new Transform.Asinh(centre, at(sizes, 0.02) / 4);
      }
      if (at(sizes, 1) >= FAR_OUT * at(sizes, 0.5)) {
        return new Transform.Asinh(centre, at(sizes, 0.5));
      }
    }
    return Transform.LINEAR;
  }

  private static boolean spansDecades(double[] series) {
    double[] values = distinct(series);
    return values.length >= FEWEST_VALUES
        && at(values, 1) >= LEAST_SPAN * values[0]
        && logGain(values) > LEAST_GAIN;
  }

  /** Values without skew or long tails gain nothing, and need no search. */
  private static boolean isCompact(double[] values) {
    DescriptiveStatistics moments = new DescriptiveStatistics(standardized(values));
    return Math.abs(moments.getSkewness()) < 0.8 && moments.getKurtosis() < 2;
  }

  /** Commons Math takes a tiny variance for none, whatever the unit. */
  private static double[] standardized(double[] values) {
    double deviation = deviation(values);
    return Arrays.stream(values).map(value -> value / deviation).toArray();
  }

  private static double logGain(double[] values) {
    if (values[0] <= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] logs = Arrays.stream(values).map(Math::log).toArray();
    return Math.log(deviation(values) / deviation(logs)) - mean(logs);
  }

  /** The second term is the mean logarithm of the transform's slope. */
  private static double score(Transform.Asinh transform, double[] values) {
    double[] transformed = Arrays.stream(values).map(transform::apply).toArray();
    double[] logSlopes =
        Arrays.stream(values)
            .map(value -> -Math.log(Math.hypot(transform.width(), value - transform.centre())))
            .toArray();
    return -Math.log(deviation(transformed)) + mean(logSlopes);
  }

  /** The finite values in ascending order, each once. */
  static double[] distinct(double[] series) {
    double[] sorted = Arrays.stream(series).filter(Double::isFinite).sorted().toArray();
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || value > sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private static double at(double[] sorted, double share) {
    return sorted[(int) (share * (sorted.length - 1))];
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / values.length);
  }
}
