package org.palpate.study.inclusions;

import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** A number's posterior median, and the central interval that holds 90 % of its samples. */
public record Interval(double median, double low, double high) {
  /** From at least one sample. */
  public static Interval of(double... samples) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_8);
    percentile.setData(samples);
    return new Interval(percentile.evaluate(50), percentile.evaluate(5), percentile.evaluate(95));
  }
}
