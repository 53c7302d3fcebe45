package org.palpate.diagnostics.calibration;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.palpate.api.Quantity;

/** Keeps one quantity's values until the range of its truths, and so its tolerance, is known. */
final class QuantityCheck {
  /** A fixed size that is measured on pixels still varies by about this share of itself. */
  private static final double CONSTANT_SCATTER = 0.01;

  /** When no sample has the quantity, the truth is outside every interval, on neither side. */
  private static final List<Rank> MISSED = List.of(new Rank(0, 0.01), new Rank(0.99, 1));

  private final Quantity quantity;
  private final IntervalCorrection correction;
  private final List<Double> truths = new ArrayList<>();
  private final List<double[]> posteriors = new ArrayList<>();
  private final SummaryStatistics prior = new SummaryStatistics();
  private final Errors errors = new Errors();

  QuantityCheck(Quantity quantity, IntervalCorrection correction) {
    this.correction = correction;
    this.quantity = quantity;
  }

  /** A truth that has the quantity is compared with the samples that have it. */
  void add(double truth, double[] samples) {
    if (Double.isFinite(truth)) {
      double[] defined = correction.apply(samples);
      truths.add(truth);
      posteriors.add(defined);
      prior.addValue(truth);
      if (defined.length > 0) {
        errors.add(truth, defined);
      }
    }
  }

  Quantity quantity() {
    return quantity;
  }

  Errors errors() {
    return errors;
  }

  boolean isConstant() {
    return truths.size() > 1
        && prior.getStandardDeviation() <= CONSTANT_SCATTER * Math.abs(prior.getMean());
  }

  /** A quantity that is always zero has no scale of its own, and takes {@code fallback}. */
  double tolerance(double fallback) {
    if (truths.isEmpty()) {
      return 0;
    }
    if (isConstant()) {
      return prior.getMean() == 0 ? fallback : Ties.CONSTANT_SHARE * Math.abs(prior.getMean());
    }
    return Ties.NUMBER_SHARE * (prior.getMax() - prior.getMin());
  }

  /** Then a share of the range would hide any error in the small values, so ties go by ratios. */
  private boolean spansDecades() {
    return prior.getMin() > 0 && prior.getGeometricMean() < prior.getMax() / 10;
  }

  RankHistogram tally(double tolerance) {
    RankHistogram tally = new RankHistogram();
    for (int i = 0; i < truths.size(); i++) {
      double[] samples = posteriors.get(i);
      double tie =
          spansDecades()
              ? Math.min(
                  tolerance,
                  Ties.NUMBER_SHARE * Math.log(prior.getMax() / prior.getMin()) * truths.get(i))
              : tolerance;
      tally.add(samples.length == 0 ? MISSED : List.of(Rank.of(truths.get(i), samples, tie)));
    }
    return tally;
  }
}
