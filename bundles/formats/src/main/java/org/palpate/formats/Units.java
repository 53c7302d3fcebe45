package org.palpate.formats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts between units of length, of pressure and of angle. */
final class Units {
  private record Unit(String measures, double size) {}

  private static final Map<String, Unit> KNOWN = new HashMap<>();
  private static final Pattern AMOUNT =
      Pattern.compile("\\s*((?:\\d+(?:[.,]\\d*)?|[.,]\\d+)(?:[eE][+-]?\\d+)?)?\\s*(.*?)\\s*");

  static {
    add("length", 1e9, "m", "metre", "meter");
    add("length", 1e8, "dm");
    add("length", 1e7, "cm", "centimetre", "centimeter");
    add("length", 1e6, "mm", "millimetre", "millimeter");
    add("length", 1e3, "um", "µm", "μm", "micron", "micrometre", "micrometer");
    add("length", 1, "nm", "nanometre", "nanometer");
    add("length", 25.4e6, "in", "inch");
    add("pressure", 1, "Pa");
    add("pressure", 1e2, "hPa", "mbar");
    add("pressure", 1e3, "kPa");
    add("pressure", 1e5, "bar");
    add("pressure", 1e6, "MPa", "N/mm2", "N/mm²");
    add("pressure", 1e9, "GPa");
    add("pressure", 133.322387415, "mmHg");
    add("pressure", 6894.757293168, "psi");
    add("angle", 1, "rad", "radian");
    add("angle", 1e-3, "mrad");
    add("angle", Math.PI / 180, "deg", "°", "degree");
    add("angle", 2 * Math.PI, "turn", "cycle");
    add("pixel", 1, "px", "pixel");
  }

  private Units() {}

  private static void add(String measures, double size, String... names) {
    for (String name : names) {
      KNOWN.put(name, new Unit(measures, size));
    }
  }

  /**
   * What to multiply by to get from an amount, such as "um" or "0.02 mm", to a unit. A bare number
   * is in that unit already. Empty when the two do not measure the same thing.
   */
  static OptionalDouble factor(String amount, String target) {
    Matcher parts = AMOUNT.matcher(amount);
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    double count =
        parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1).replace(',', '.'));
    String name = parts.group(2).replaceFirst("\\s*/\\s*(?:px|pixel)$", "");
    Unit from = find(name);
    Unit to = find(target);
    if (!(count > 0) || Double.isInfinite(count)) {
      return OptionalDouble.empty();
    }
    if (name.isEmpty() || name.equals(target)) {
      return OptionalDouble.of(count);
    }
    return from != null && to != null && from.measures().equals(to.measures())
        ? OptionalDouble.of(count * from.size() / to.size())
        : OptionalDouble.empty();
  }

  /** Case counts in symbols, since mPa is not MPa; words may be capitalized or plural. */
  private static @Nullable Unit find(String name) {
    Unit exact = KNOWN.get(name);
    return exact != null || name.length() < 4
        ? exact
        : KNOWN.get(name.toLowerCase(Locale.ROOT).replaceFirst("s$", ""));
  }

  /** A number for a message: six digits at most, and no trailing zeros. */
  static String plain(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
  }
}
