package org.palpate.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as print shows them, in every locale: a true minus, and powers of ten. */
final class Numerals {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private Numerals() {}

  /** A value to so many significant digits; a dash when it is no number. */
  static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    BigDecimal number = BigDecimal.valueOf(value).round(new MathContext(digits));
    return isPlain(value) ? plain(number.stripTrailingZeros()) : scientific(number);
  }

  /** A value with enough digits to show differences of the size of its uncertainty. */
  static String beside(double value, double uncertainty) {
    double ratio = Math.abs(value / uncertainty);
    int digits = Double.isFinite(ratio) ? (int) Math.ceil(Math.log10(ratio)) : 2;
    return rounded(value, Math.max(1, Math.min(10, digits)) + 2);
  }

  /** True for a size that reads well without a power of ten. */
  static boolean isPlain(double value) {
    return value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6);
  }

  static String plain(BigDecimal number) {
    return number.signum() == 0 ? "0" : number.toPlainString().replace('-', '−');
  }

  static String scientific(BigDecimal number) {
    if (number.signum() == 0) {
      return "0";
    }
    int exponent = number.precision() - number.scale() - 1;
    String mantissa = plain(number.scaleByPowerOfTen(-exponent).stripTrailingZeros());
    StringBuilder text = new StringBuilder(mantissa.equals("1") ? "10" : mantissa + "×10");
    Integer.toString(exponent)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
    return text.toString();
  }

  /** A name followed by its unit, where it has one. */
  static String labelled(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
