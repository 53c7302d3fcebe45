package org.palpate.report;

import org.jspecify.annotations.Nullable;

/**
 * What the posterior says of one quantity. Any number may be NaN.
 *
 * @param low the lower end of the 90 % credible interval
 * @param high its upper end
 * @param truth the true value, where it is known
 */
public record QuantityEstimate(
    String name,
    String unit,
    double mean,
    double std,
    double median,
    double low,
    double high,
    @Nullable Double truth) {}
