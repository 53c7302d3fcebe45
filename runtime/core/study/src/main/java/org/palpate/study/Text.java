package org.palpate.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and times in messages, the same in every locale. */
public final class Text {
  private Text() {}

  /** A number to three significant digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
    return Math.abs(value) < 1e9 && rounded.scale() < 8
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** A count with its thousands marked. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** A time such as "8 min 20 s". */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return (seconds < 10 ? Double.toString(Math.round(seconds * 10) / 10.0) : whole) + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }

  /** The time since a reading of {@link System#nanoTime}. */
  public static String since(long started) {
    return duration((System.nanoTime() - started) / 1e9);
  }
}
