package org.palpate.diagnostics.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Corrects a quantity's posterior where the samples alone proved too sure, or not sure enough: its
 * values move by {@code shift}, and away from their mean by {@code factor}.
 */
public record IntervalCorrection(double shift, double factor) {
  /** Leaves the values as they are. */
  public static final IntervalCorrection NONE = new IntervalCorrection(0, 1);

  private static final double LEVEL = 0.9;
  private static final double LEAST_COVERAGE = 0.88;
  private static final double MOST_COVERAGE = 0.93;
  private static final int FEWEST_CASES = 50;
  private static final int FEWEST_SAMPLES = 5;

  /** A quantity's true value for one simulated specimen, and its value in each sample. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or kept.
  public record Case(double truth, double[] samples) {
    private double error() {
      return truth - StatUtils.mean(samples);
    }

    /** Half the 90 % interval that so few samples predict for one more. */
    private double halfWidth() {
      int n = samples.length;
      double t = new TDistribution(null, n - 1).inverseCumulativeProbability(0.5 + LEVEL / 2);
      return t * Math.sqrt(StatUtils.variance(samples) * (1 + 1.0 / n));
    }
  }

  /**
   * The correction with which 90 % intervals hold 90 % of these truths. There is none where they
   * nearly do so already, and none for a count or a constant, whose values must not move.
   */
  public static Optional<IntervalCorrection> fit(List<Case> all) {
    List<Case> cases =
        all.stream()
            .map(
                each ->
                    new Case(
                        each.truth, Arrays.stream(each.samples).filter(Double::isFinite).toArray()))
            .filter(each -> Double.isFinite(each.truth) && each.samples.length >= FEWEST_SAMPLES)
            .toList();
    if (cases.size() < FEWEST_CASES
        || cases.stream().map(Case::truth).distinct().count() < cases.size() / 2) {
      return Optional.empty();
    }
    double[] errors = cases.stream().mapToDouble(Case::error).toArray();
    double[] halfWidths = cases.stream().mapToDouble(Case::halfWidth).toArray();
    double covered =
        IntStream.range(0, errors.length).filter(i -> Math.abs(errors[i]) <= halfWidths[i]).count()
            / (double) errors.length;
    if (covered >= LEAST_COVERAGE && covered <= MOST_COVERAGE) {
      return Optional.empty();
    }
    double shift = StatUtils.percentile(errors, 50);
    double[] needed =
        IntStream.range(0, errors.length)
            .mapToDouble(i -> Math.abs(errors[i] - shift) / halfWidths[i])
            .toArray();
    double factor = StatUtils.percentile(needed, 100 * LEVEL);
    return Double.isFinite(factor)
        ? Optional.of(new IntervalCorrection(shift, factor))
        : Optional.empty();
  }

  /** The corrected values of those that are finite. */
  public double[] apply(double[] values) {
    double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
    double mean = StatUtils.mean(finite);
    return equals(NONE)
        ? finite
        : Arrays.stream(finite).map(value -> mean + shift + factor * (value - mean)).toArray();
  }
}
