package org.palpate.formats.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What one cell of a text table holds, as programs and people spell it. */
public final class Cells {
  public enum Kind {
    EMPTY,
    /** A number, or a spelling of infinity. */
    NUMBER,
    /** A spelling of "not measured". */
    MISSING,
    TEXT
  }

  private static final int MAX_LENGTH = 400;
  private static final String GROUP_MARKS = " '’_";
  private static final String DIGITS =
      "(?:\\d{1,3}(?:[.,"
          + GROUP_MARKS
          + "]\\d{2,3})*[.,"
          + GROUP_MARKS
          + "]\\d{3}(?:[.,]\\d+)?|\\d+(?:[.,]\\d*)?|[.,]\\d+)";
  private static final String UNSIGNED = DIGITS + "(?:[eEdD][+-]?\\d+)?";
  private static final Pattern REAL = Pattern.compile("[+-]?" + UNSIGNED);

  /** Fortran drops the E to make room for an exponent of three digits. */
  private static final Pattern WIDE = Pattern.compile("([+-]?\\d*\\.\\d+)([+-]\\d{3})");

  private static final Pattern COMPLEX =
      Pattern.compile(
          "(?i)\\(?(?:([+-]?(?:%1$s|nan)) ?(?=[+-]))?([+-]? ?(?:%1$s|nan))[ij]\\)?"
              .formatted(UNSIGNED));
  private static final Pattern INFINITE =
      Pattern.compile("(?i)[+-]?(?:inf|infinity|∞|1[.,]#INF0*(?:e[+-]?0+)?)");
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)[+-]?(?:[qs]?nan[qs]?(?:\\(\\w*\\))?|1[.,]#(?:[QS]NAN|IND)0*(?:e[+-]?0+)?)"
              + "|n/?a|n\\.a\\.|<na>|null|none|nil|missing|indeterminate|\\\\N|-{1,3}|[.?—]"
              + "|#(?:N/A|NA|NV|N/B|N/D|NUM!|ZAHL!|DIV/0!|VALUE!|WERT!|NULL!)");

  private Cells() {}

  /** A cell without the padding and the marks that spreadsheets put around numbers. */
  static String clean(String cell) {
    String text = cell.strip();
    return text.length() > 1 && (text.charAt(0) == '\'' || text.charAt(0) == '=')
        ? text.replaceAll("^['=]\"?|['\"]$", "")
        : text;
  }

  public static Kind kind(String cell) {
    if (cell.isEmpty()) {
      return Kind.EMPTY;
    }
    if (cell.length() > MAX_LENGTH) {
      return Kind.TEXT;
    }
    if (isPlain(cell)
        || Stream.of(REAL, WIDE, INFINITE, COMPLEX).anyMatch(p -> p.matcher(cell).matches())) {
      return Kind.NUMBER;
    }
    return MISSING.matcher(cell).matches() ? Kind.MISSING : Kind.TEXT;
  }

  /** True for the usual spelling, such as -1.5e-3. A pattern is too slow for millions of cells. */
  private static boolean isPlain(String cell) {
    int end = afterDigits(cell, afterSign(cell, 0));
    if (end > 0 && cell.startsWith(".", end)) {
      end = afterDigits(cell, end + 1);
    }
    if (end > 0 && (cell.startsWith("e", end) || cell.startsWith("E", end))) {
      end = afterDigits(cell, afterSign(cell, end + 1));
    }
    return end == cell.length();
  }

  private static int afterSign(String cell, int at) {
    return cell.startsWith("-", at) || cell.startsWith("+", at) ? at + 1 : at;
  }

  /** The place after one or more digits; -1 if there is none. */
  private static int afterDigits(String cell, int at) {
    int end = at;
    while (end < cell.length() && cell.charAt(end) >= '0' && cell.charAt(end) <= '9') {
      end++;
    }
    return end > at ? end : -1;
  }

  static boolean isComplex(String cell) {
    return (cell.endsWith("i") || cell.endsWith("j") || cell.endsWith(")"))
        && cell.length() <= MAX_LENGTH
        && COMPLEX.matcher(cell).matches();
  }

  /**
   * The real (0) or imaginary (1) part of a cell; NaN for one that is empty or missing.
   *
   * @throws NumberFormatException for text, and for digits that do not fit the decimal mark
   */
  static double parse(String cell, int part, char decimal) {
    if (decimal == '.' && isPlain(cell)) {
      return part == 0 ? Double.parseDouble(cell) : 0;
    }
    if (decimal == ',' && cell.indexOf('.') < 0 && isPlain(cell.replace(',', '.'))) {
      return parse(cell.replace(',', '.'), part, '.');
    }
    return switch (kind(cell)) {
      case EMPTY, MISSING -> Double.NaN;
      case TEXT -> throw new NumberFormatException();
      case NUMBER -> {
        Matcher complex = COMPLEX.matcher(cell);
        String own = complex.matches() ? complex.group(part + 1) : part == 0 ? cell : null;
        yield own == null ? 0 : real(own.replaceFirst("^([+-]) ", "$1"), decimal);
      }
    };
  }

  private static double real(String cell, char decimal) {
    if (INFINITE.matcher(cell).matches()) {
      return cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (MISSING.matcher(cell).matches()) {
      return Double.NaN;
    }
    char grouping = decimal == '.' ? ',' : '.';
    if (cell.indexOf(grouping) >= 0 && !DecimalMark.isGrouped(cell, grouping)) {
      throw new NumberFormatException();
    }
    StringBuilder plain = new StringBuilder();
    Matcher wide = WIDE.matcher(cell);
    for (char c : (wide.matches() ? wide.group(1) + "e" + wide.group(2) : cell).toCharArray()) {
      if (c != grouping && GROUP_MARKS.indexOf(c) < 0) {
        plain.append(c == decimal ? '.' : c == 'd' || c == 'D' ? 'e' : c);
      }
    }
    return Double.parseDouble(plain.toString());
  }
}
