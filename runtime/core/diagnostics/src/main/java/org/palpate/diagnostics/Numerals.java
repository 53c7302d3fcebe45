package org.palpate.diagnostics;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they appear in sentences, in any locale. */
public final class Numerals {
  private Numerals() {}

  /** Two significant digits. */
  public static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(2)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
  }

  public static String percent(double share) {
    double percent = 100 * share;
    return (percent < 1 ? rounded(percent) : Long.toString(Math.round(percent))) + " %";
  }
}
