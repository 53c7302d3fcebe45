package org.palpate.study.file;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers and flags as people type them. */
final class Scalars {
  private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+");
  private static final Pattern GROUPED = Pattern.compile("[-+]?\\d{1,3}([,_'’\\h]\\d{3})+");
  private static final Set<String> TRUE = Set.of("true", "yes", "on");
  private static final Set<String> FALSE = Set.of("false", "no", "off");

  private Scalars() {}

  static double number(Node node, String key) {
    if (!(node instanceof Node.Scalar scalar)) {
      throw node.error(key, "must be a number, not " + node.found());
    }
    String text = scalar.text().strip().toLowerCase(Locale.ROOT).replaceAll("[−–]", "-");
    if (MAYBE_THOUSANDS.matcher(text).matches()) {
      throw node.error(
          key,
          "is ambiguous: write %s as %s or as %s"
              .formatted(node.found(), text.replace(",", ""), text.replaceFirst(",", ".")));
    }
    String plain =
        GROUPED.matcher(text).matches() && !text.contains(",")
            ? text.replaceAll("[^-\\d]", "")
            : text.replace(',', '.').replace('d', 'e');
    if (!NUMBER.matcher(plain).matches() || !Double.isFinite(Double.parseDouble(plain))) {
      throw node.error(key, "must be a finite number, not " + node.found());
    }
    return Double.parseDouble(plain);
  }

  static int whole(Node node, String key) {
    String text = node instanceof Node.Scalar scalar ? scalar.text().strip() : "";
    if (text.matches("[1-9]\\d{0,2}\\.000")) {
      throw node.error(key, "is ambiguous: write " + node.found() + " without the point");
    }
    // A count has no fraction, so its commas can only mark thousands.
    double value =
        GROUPED.matcher(text).matches() && !text.startsWith("0")
            ? Double.parseDouble(text.replaceAll("[^-\\d]", ""))
            : number(node, key);
    if (value != Math.rint(value)) {
      throw node.error(key, "must be a whole number, not " + node.found());
    }
    if (Math.abs(value) > Integer.MAX_VALUE) {
      throw node.error(key, "is too large: whole numbers end at " + Integer.MAX_VALUE);
    }
    return (int) value;
  }

  static boolean flag(Node node, String key) {
    String text = node.asText(key).toLowerCase(Locale.ROOT);
    if (!TRUE.contains(text) && !FALSE.contains(text)) {
      throw node.error(key, "must be true or false, not " + node.found());
    }
    return TRUE.contains(text);
  }

  /** What a value means where no setting says: YAML's own reading of it. */
  static Object untyped(Node node) {
    if (node instanceof Node.Mapping mapping) {
      Map<String, Object> plain = new LinkedHashMap<>();
      mapping.entries().forEach((key, value) -> plain.put(key, untyped(value)));
      return plain;
    }
    if (!(node instanceof Node.Scalar scalar)) {
      return node.asList().stream().map(Scalars::untyped).toList();
    }
    String text = scalar.text().toLowerCase(Locale.ROOT);
    if (scalar.quoted()) {
      return scalar.text();
    } else if (text.equals("true") || text.equals("false")) {
      return text.equals("true");
    } else if (text.matches("[-+]?\\d{1,18}")) {
      return Long.valueOf(text);
    }
    return NUMBER.matcher(text).matches() ? Double.valueOf(text) : scalar.text();
  }
}
