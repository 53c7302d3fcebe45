package org.palpate.formats.habits;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.palpate.formats.Amount;
import org.palpate.formats.bytes.BadFile;

/** Converts between units of length, of pressure, of force and of angle. */
public final class Units {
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
    add("length", 25.4e6, "in", "inch", "inches");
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
    add("force", 1e-6, "uN", "µN", "μN");
    add("force", 1e-3, "mN");
    add("force", 1, "N", "newton");
    add("force", 1e3, "kN");
    add("force", 9.80665e-3, "gf");
    add("force", 9.80665, "kgf");
    add("force", 4.4482216152605, "lbf");
    add("pixel", 1, "px", "pix", "pixel");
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
  public static OptionalDouble factor(String amount, String target) {
    return amount(amount)
        .map(
            found ->
                found.unit().isEmpty() ? OptionalDouble.of(found.value()) : convert(found, target))
        .orElse(OptionalDouble.empty());
  }

  /** A positive number and a unit, of which either may be left out. */
  public static Optional<Amount> amount(String text) {
    Matcher parts = AMOUNT.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    double count =
        parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1).replace(',', '.'));
    String name = parts.group(2).replaceFirst("\\s*/\\s*(?:px|pixel)$", "");
    return count > 0 && Double.isFinite(count)
        ? Optional.of(new Amount(count, name))
        : Optional.empty();
  }

  /** An amount in another unit; empty when the two do not measure the same thing. */
  public static OptionalDouble convert(Amount amount, String target) {
    if (amount.unit().equals(target)) {
      return OptionalDouble.of(amount.value());
    }
    Unit from = find(amount.unit());
    Unit to = find(target);
    return from != null && to != null && from.measures().equals(to.measures())
        ? OptionalDouble.of(amount.value() * from.size() / to.size())
        : OptionalDouble.empty();
  }

  /** How many of the second unit make one of the first. */
  public static OptionalDouble ratio(String from, String to) {
    return convert(new Amount(1, from), to);
  }

  /** The same for the two components of one displacement, which must convert. */
  public static double between(String from, String to) throws BadFile {
    return ratio(from, to)
        .orElseThrow(
            () ->
                new BadFile(
                    "has one component in %s and the other in %s; export both in one unit"
                        .formatted(BadFile.quote(from), BadFile.quote(to))));
  }

  public static boolean isKnown(String unit) {
    return find(unit) != null;
  }

  public static boolean isLength(String unit) {
    return ratio(unit, "mm").isPresent();
  }

  public static boolean isPixels(String unit) {
    return ratio(unit, "px").isPresent();
  }

  /** True for a length and for pixels. */
  public static boolean isDistance(String unit) {
    return isLength(unit) || isPixels(unit);
  }

  /** The unit if it is a length, and otherwise the empty text. */
  public static String lengthOrNone(String unit) {
    return isLength(unit) ? unit : "";
  }

  /** True for "0.02 mm", and false for "mm". */
  public static boolean hasNumber(String amount) {
    return amount.matches("(?s)\\s*[\\d.,].*");
  }

  /** Case counts in symbols, since mPa is not MPa; words may be capitalized or plural. */
  private static @Nullable Unit find(String name) {
    Unit exact = KNOWN.get(name);
    return exact != null || name.length() < 4
        ? exact
        : KNOWN.get(name.toLowerCase(Locale.ROOT).replaceFirst("s$", ""));
  }

  /** A number for a message: six digits at most, and no trailing zeros. */
  public static String plain(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
  }
}
