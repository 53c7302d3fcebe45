package org.palpate.formats.points;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the name of a column or an array apart into its words and its unit. */
public final class ColumnNames {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)(?:[\\[(]\\s{0,9}([^\\[\\]()]{1,20}?)\\s{0,9}[\\])]|(?:[_ ]in)?(?: / |[_ /])([mcunµμ]?m|px|pixels?))$");

  private ColumnNames() {}

  /** A name without its unit. */
  public static String bare(String name) {
    return UNIT.matcher(name).replaceFirst("").strip();
  }

  /** A name without its unit, its case, its punctuation, and COMSOL's component and time. */
  public static String key(String name) {
    return bare(name).toLowerCase(Locale.ROOT).replaceAll("^comp\\d\\.|@.*|[^a-z0-9]", "");
  }

  /** The unit that a name ends in. */
  public static Optional<String> unit(String name) {
    Matcher found = UNIT.matcher(name);
    return found.find()
        ? Optional.of(usualCase(found.group(1) != null ? found.group(1) : found.group(2)))
        : Optional.empty();
  }

  /** The name with this unit, unless it has one already or either is empty. */
  public static String withUnit(String name, String unit) {
    return name.isEmpty() || unit.isEmpty() || unit(name).isPresent()
        ? name
        : name + " [" + unit + "]";
  }

  /** Some programs write their whole header in capitals. */
  public static String usualCase(String unit) {
    return unit.matches("[MCUN]M|PX") ? unit.toLowerCase(Locale.ROOT) : unit;
  }
}
