package org.palpate.formats.text;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.palpate.formats.bytes.BadFile;

/** Finds out whether a table writes one and a half as 1.5 or as 1,5. */
final class DecimalMark {
  private static final Pattern BY_COMMAS = grouped(",", "\\.");
  private static final Pattern BY_POINTS = grouped("\\.", ",");

  /** The first cell that shows each mark to be the decimal one, as a message would cite it. */
  private final Map<Character, String> proof = new HashMap<>();

  /** The same for cells such as 1,234, whose one mark may also be for thousands. */
  private final Map<Character, String> doubt = new HashMap<>();

  private boolean groupsThousands;

  private static Pattern grouped(String group, String decimal) {
    return Pattern.compile(
        "[+-]?[1-9]\\d{0,2}(?:%1$s\\d{2,3})*%1$s\\d{3}(?:%2$s\\d+)?".formatted(group, decimal));
  }

  /** True when this mark could separate the cell's thousands. */
  static boolean isGrouped(String cell, char mark) {
    return (mark == ',' ? BY_COMMAS : BY_POINTS).matcher(cell).matches();
  }

  void see(String cell, int line) {
    int point = cell.lastIndexOf('.');
    int comma = cell.lastIndexOf(',');
    char last = point > comma ? '.' : ',';
    boolean known = proof.containsKey(last) && Math.min(point, comma) < 0;
    if (point == comma || known || Cells.kind(cell) != Cells.Kind.NUMBER) {
      return;
    }
    Function<Character, String> cite = unused -> BadFile.quote(cell) + " in line " + line;
    if (!isGrouped(cell, last)) {
      groupsThousands |= Math.min(point, comma) >= 0;
      proof.computeIfAbsent(last, cite);
    } else if (cell.indexOf(last) == Math.max(point, comma)) {
      doubt.computeIfAbsent(last, cite);
    } else {
      groupsThousands = true;
      proof.computeIfAbsent(last == '.' ? ',' : '.', cite);
    }
  }

  char decide(Separator separator, Consumer<String> notes) throws BadFile {
    if (proof.size() == 2) {
      throw unclear("has both " + proof.get('.') + " and " + proof.get(','));
    }
    char mark = proof.containsKey(',') ? ',' : '.';
    String other = doubt.get(mark == '.' ? ',' : '.');
    if (other != null && !groupsThousands) {
      throw unclear("has " + other + ", where the mark may be a decimal one or one for thousands");
    }
    if (mark == ',') {
      notes.accept("read commas as decimal marks");
    } else if (proof.isEmpty() && !doubt.isEmpty() && separator == Separator.SEMICOLON) {
      notes.accept("read the point of " + doubt.get('.') + " as a decimal mark; see --decimal");
    }
    return mark;
  }

  static BadFile unclear(String problem) {
    return new BadFile(problem + "; say which with --decimal point or --decimal comma");
  }
}
