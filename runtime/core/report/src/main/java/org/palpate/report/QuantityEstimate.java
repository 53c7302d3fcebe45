package org.palpate.report;

import org.jspecify.annotations.Nullable;

/**
 * What the posterior says of one quantity. Any number may be NaN.
 *
 * @param low the lower end of the 90 % credible interval
 * @param high its upper end
 * @param truth the true value, where it is known
 * @param fixed its value if the study fixes it, so that it is not inferred
 */
public record QuantityEstimate(
    String name,
    String unit,
    double mean,
    double std,
    double median,
    double low,
    double high,
    @Nullable Double truth,
    @Nullable Double fixed) {

  /** The estimate of a quantity that is inferred. */
  public QuantityEstimate(
      String name,
      String unit,
      double mean,
      double std,
      double median,
      double low,
      double high,
      @Nullable Double truth) {
    this(name, unit, mean, std, median, low, high, truth, null);
  }
}
