package org.palpate.opticnerve;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Erf;
import org.palpate.api.Distribution;

/** A normal distribution cut to (0, 2 · mean], which keeps its mean. */
record TissueModulus(double mean, double sd) implements Distribution {
  @Override
  public double quantile(double probability) {
    if (probability <= 0 || probability >= 1) {
      return probability <= 0 ? Double.MIN_VALUE : 2 * mean;
    }
    double scale = sd * Math.sqrt(2);
    double value = mean + scale * Erf.erfInv((2 * probability - 1) * Erf.erf(mean / scale));
    return Math.max(Double.MIN_VALUE, Math.min(2 * mean, value));
  }

  @Override
  public Object notation() {
    return Map.of("truncated-normal", List.of(mean, sd, 0.0, 2 * mean));
  }
}
