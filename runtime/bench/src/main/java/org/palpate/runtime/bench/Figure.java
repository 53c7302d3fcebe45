package org.palpate.runtime.bench;

import java.math.BigDecimal;
import java.math.MathContext;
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

  Figure below(double high) {
    return new Figure(
        name, value, unit, new Limits(target.low(), target.lowAllowed(), high, false));
  }

  Figure within(double percent, double truth) {
    return atLeast(truth * (1 - percent / 100)).atMost(truth * (1 + percent / 100));
  }

  Figure atLeast(double low) {
    return new Figure(
        name, value, unit, new Limits(low, true, target.high(), target.highAllowed()));
  }

  /** The target in words, with as few digits as the figure has. */
  public String targetInWords() {
    return new Limits(
            rounded(target.low()),
            target.lowAllowed(),
            rounded(target.high()),
            target.highAllowed())
        .describe();
  }

  private static double rounded(double bound) {
    return Double.isFinite(bound) && bound != Math.rint(bound)
        ? new BigDecimal(bound, new MathContext(3)).doubleValue()
        : bound;
  }

  /** True unless it misses its target. */
  public boolean met() {
    return target.contains(value);
  }
}
