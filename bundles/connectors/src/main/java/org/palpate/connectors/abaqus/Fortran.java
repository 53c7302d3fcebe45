package org.palpate.connectors.abaqus;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as the solvers read and write them. */
final class Fortran {
  /** The solvers read no further into a number. CalculiX drops the rest without a word. */
  static final int FIELD_WIDTH = 20;

  // A three-digit exponent takes the place of its letter.
  private static final Pattern NUMBER =
      Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[eEdD]([+-]?\\d+)|([+-]\\d{3}))?");
  private static final Pattern LABEL = Pattern.compile("\\+?\\d{1,9}");
  private static final MathContext DIGITS = new MathContext(13);

  private Fortran() {}

  /** The number, or NaN for any other text. */
  static double parse(String text) {
    Matcher number = NUMBER.matcher(text.strip());
    if (!number.matches()) {
      return Double.NaN;
    }
    String exponent = number.group(2) != null ? number.group(2) : number.group(3);
    return Double.parseDouble(number.group(1) + (exponent == null ? "" : "e" + exponent));
  }

  /** As {@link #parse}, for a deck. There, 1.5+3 and - 1.5 E3 are numbers too. */
  static double parseTyped(String text) {
    String packed = text.replaceAll("(?<=[-+eEdD]) +| +(?=[eEdD])", "");
    return parse(packed.replaceFirst("(?<=[\\d.])(?=[+-]\\d+$)", "e"));
  }

  /** True for what may be the number of a node or an element. */
  static boolean isLabel(String text) {
    return LABEL.matcher(text).matches();
  }

  /** A finite number that fits a field. A whole one has no point, so it also serves as a count. */
  static String format(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
    String plain = rounded.toPlainString();
    return plain.length() <= FIELD_WIDTH && Math.abs(value) < 1e9
        ? plain
        : String.format(Locale.ROOT, "%.12E", value);
  }
}
