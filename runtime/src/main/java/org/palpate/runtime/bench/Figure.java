package org.palpate.runtime.bench;

import org.palpate.api.Limits;

/**
 * One measured number.
 *
 * @param target the range that it should lie in; {@link Limits#NONE} where there is none
 */
public record Figure(String name, double value, String unit, Limits target) {
  static Figure of(String name, double value, String unit) {
    return new Figure(name, value, unit, Limits.NONE);
  }

  Figure atMost(double high) {
    return new Figure(name, value, unit, new Limits(target.low(), target.lowAllowed(), high, true));
  }

  Figure atLeast(double low) {
    return new Figure(
        name, value, unit, new Limits(low, true, target.high(), target.highAllowed()));
  }

  /** True unless it misses its target. */
  public boolean met() {
    return target.contains(value);
  }
}
