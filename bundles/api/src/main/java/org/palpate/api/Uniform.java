package org.palpate.api;

import java.util.List;
import java.util.Map;

/** The uniform distribution, and with equal ends a constant. */
record Uniform(double low, double high) implements Distribution {
  @Override
  public double quantile(double probability) {
    return probability == 1 ? high : low + probability * (high - low);
  }

  @Override
  public Object notation() {
    return isConstant() ? low : Map.of("uniform", List.of(low, high));
  }
}
