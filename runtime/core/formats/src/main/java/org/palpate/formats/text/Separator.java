package org.palpate.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;

/** What stands between the cells of a text table. Of two that fit as well, the earlier wins. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' '),
  /** A single column. */
  NONE('\n');

  private static final int MAX_CELLS = 1 << 20;
  private static final int SAMPLE_LINES = 64;
  private static final int SAMPLE_LENGTH = 4096;

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /** The separator under which most of these lines are numbers. */
  static Separator detect(List<String> lines, Optional<Habits.Decimal> decimal) throws BadFile {
    for (Separator stated : values()) {
      if (lines.get(0).matches("\"?sep=" + Pattern.quote("" + stated.mark) + "\"?\\s*")) {
        return stated;
      }
    }
    int step = Math.max(1, lines.size() / SAMPLE_LINES);
    Separator best = TAB;
    double bestScore = 0;
    for (Separator candidate : values()) {
      double score = 0;
      for (int i = lines.size() - 1; i >= 0; i -= step) {
        score += candidate.score(lines.get(i));
      }
      // Tabs count as spaces, so spaces must fit clearly better to overrule them.
      if (score > bestScore * (best == TAB && candidate == SPACES ? 1.25 : 1) + 1e-9) {
        best = candidate;
        bestScore = score;
      }
    }
    if (best != COMMA || lines.stream().anyMatch(Separator::rulesOutDecimalComma)) {
      return best;
    }
    if (decimal.isEmpty()) {
      throw DecimalMark.unclear(
          "has lines such as %s, which may be two whole numbers or one with a decimal comma"
              .formatted(BadFile.quote(lines.get(lines.size() - 1))));
    }
    return decimal.get() == Habits.Decimal.COMMA ? NONE : COMMA;
  }

  private static boolean rulesOutDecimalComma(String line) {
    return line.contains(",") && !line.strip().matches("[+-]?\\d+,\\d+");
  }

  /** The share of a line's cells that are numbers. */
  private double score(String line) throws BadFile {
    List<String> cells = split(line.substring(0, Math.min(line.length(), SAMPLE_LENGTH)));
    List<Cells.Kind> kinds =
        cells.stream().map(Cells::kind).filter(kind -> kind != Cells.Kind.EMPTY).toList();
    if (kinds.isEmpty() || (cells.size() == 1 && this != NONE)) {
      return 0;
    }
    return (double) kinds.stream().filter(kind -> kind != Cells.Kind.TEXT).count() / kinds.size();
  }

  /** A line's cells, without their quotes and padding. */
  public List<String> split(String line) throws BadFile {
    return isSimple(line) ? cut(line) : parse(line);
  }

  /** True for a line without quotes, odd characters or numbers that run together. */
  private boolean isSimple(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"' || c > '~' || (c == '-' && runsOn(line, i))) {
        return false;
      }
    }
    return line.length() < MAX_CELLS;
  }

  /** The quick way, for the millions of simple lines of a long table. */
  private List<String> cut(String line) {
    List<String> cells = new ArrayList<>();
    String text = this == SPACES ? line.replace('\t', ' ') : line;
    for (int from = 0; from <= text.length(); ) {
      int found = text.indexOf(mark, from);
      int to = found < 0 ? text.length() : found;
      if (to > from || this != SPACES) {
        cells.add(Cells.clean(text.substring(from, to)));
      }
      from = to + 1;
    }
    return cells;
  }

  private List<String> parse(String line) throws BadFile {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    boolean started = false;
    for (int i = 0; i < line.length(); i++) {
      char c = plain(line.charAt(i));
      // A space that does not break may group digits.
      boolean gap = this == SPACES ? line.charAt(i) == ' ' || c == '\t' : c == mark;
      if (c == '"') {
        quoted = !quoted;
        started = true;
      } else if (quoted || !(gap || runsOn(line, i))) {
        cell.append(c);
        started = true;
      } else if (started || this != SPACES) {
        cells.add(Cells.clean(cell.toString()));
        cell.setLength(0);
        started = !gap;
        if (!gap) {
          cell.append(c);
        }
      }
      if (cells.size() > MAX_CELLS) {
        throw new BadFile("has a line of more than " + MAX_CELLS + " cells; save it as a .npy");
      }
    }
    if (started || this != SPACES) {
      cells.add(Cells.clean(cell.toString()));
    }
    return cells;
  }

  /** In Fortran's fixed columns a minus sign takes the place of the space: 1.5E-01-2.5E-01. */
  private boolean runsOn(String line, int at) {
    return this == SPACES
        && line.charAt(at) == '-'
        && at > 0
        && Character.isDigit(line.charAt(at - 1))
        && line.substring(at + 1, Math.min(line.length(), at + 40))
            .matches("\\d*\\.\\d++(?:[eEdD][+-]?\\d++)?+(?![ij]).*");
  }

  private static char plain(char c) {
    return switch (c) {
      case '−', '–', '‐', '‑' -> '-';
      case '\u00a0', '\u202f', '\u2009', '\u2007', '\u3000', '\u200b' -> ' ';
      // The full-width forms that East Asian keyboards type.
      default -> c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c;
    };
  }
}
