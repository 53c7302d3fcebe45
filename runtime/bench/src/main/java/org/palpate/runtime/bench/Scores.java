package org.palpate.runtime.bench;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The measures of a map of the modulus over the background's. A map is flat, row after row. */
final class Scores {
  private Scores() {}

  /** The median and the central 90 % of some samples. */
  record Interval(double low, double median, double high) {
    static Interval of(double[] samples) {
      // Commons Math's default percentile is at (n + 1) p, as an exact interval needs.
      return new Interval(
          StatUtils.percentile(samples, 5),
          StatUtils.percentile(samples, 50),
          StatUtils.percentile(samples, 95));
    }

    boolean covers(double truth) {
      return low <= truth && truth <= high;
    }
  }

  static double[] log(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }

  /** A sample's ratio is its geometric mean over one label, divided by that over label 0. */
  static Interval ratio(double[][] logSamples, double[] labels, int label) {
    return Interval.of(
        Arrays.stream(logSamples)
            .mapToDouble(
                sample ->
                    Math.exp(
                        mean(sample, i -> labels[i] == label) - mean(sample, i -> labels[i] == 0)))
            .toArray());
  }

  /** At each point, 100 if the samples' interval holds the truth, and otherwise 0. */
  static double[] covered(double[][] samples, double[] truth) {
    return IntStream.range(0, truth.length)
        .mapToDouble(i -> Interval.of(at(samples, i)).covers(truth[i]) ? 100 : 0)
        .toArray();
  }

  /** The samples' mean at each point. */
  static double[] average(double[][] samples) {
    return IntStream.range(0, samples[0].length)
        .mapToDouble(i -> StatUtils.mean(at(samples, i)))
        .toArray();
  }

  /** Each map is taken less its median, since a scan says nothing of the modulus's scale. */
  static double rmse(double[] logEstimate, double[] logTruth) {
    double offset = StatUtils.percentile(logEstimate, 50) - StatUtils.percentile(logTruth, 50);
    return Accuracy.rmse(Arrays.stream(logEstimate).map(v -> v - offset).toArray(), logTruth);
  }

  /**
   * The overlap of a region with the points that are above the geometric mean of 1 and the map's
   * mean in that region.
   */
  static double dice(double[] map, IntPredicate region) {
    double threshold = Math.sqrt(mean(map, region));
    IntPredicate found = i -> map[i] > threshold;
    return 2.0 * count(map, region.and(found)) / (count(map, region) + count(map, found));
  }

  /** The share of a region's points that pass a test, in per cent. */
  static double share(double[] map, IntPredicate region, IntPredicate test) {
    return 100.0 * count(map, region.and(test)) / count(map, region);
  }

  static double mean(double[] map, IntPredicate region) {
    return IntStream.range(0, map.length)
        .filter(region)
        .mapToDouble(i -> map[i])
        .average()
        .orElse(Double.NaN);
  }

  private static long count(double[] map, IntPredicate region) {
    return IntStream.range(0, map.length).filter(region).count();
  }

  private static double[] at(double[][] samples, int point) {
    return Arrays.stream(samples).mapToDouble(sample -> sample[point]).toArray();
  }
}
