package org.palpate.formats.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.palpate.api.Settings;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;

/** A text file cut into the lines above its numbers and the rows of numbers. */
public final class TextTable {
  private static final int MAX_LINES = 1 << 22;

  private static final Pattern COMMENT =
      Pattern.compile("(?i)\\s*+(?:#(?!N/?[AVBD]\\b|[A-Z/0]+!)|%|//)");

  private static final Pattern NO_CELLS = Pattern.compile("[\\s,;|\"]*+");

  public final Separator separator;
  private final List<String> lines;
  private final Consumer<String> notes;
  private final boolean emptyRowsAreHoles;

  /** The indexes in {@code lines} of the rows of numbers. */
  private List<Integer> body;

  private char decimal = '.';

  TextTable(String text, Settings habits, Consumer<String> notes) throws BadFile {
    this.notes = notes;
    lines = text.lines().limit(MAX_LINES + 1).toList();
    if (lines.size() > MAX_LINES) {
      throw new BadFile("has more than " + MAX_LINES + " lines; save it as a .npy");
    }
    emptyRowsAreHoles = habits.find(Habits.EMPTY_ROWS).orElse(null) == Habits.Empty.HOLES;
    body =
        IntStream.range(habits.find(Habits.SKIP_ROWS).orElse(0), lines.size())
            .filter(i -> !lines.get(i).chars().allMatch(c -> c == ' '))
            .filter(i -> !COMMENT.matcher(lines.get(i)).lookingAt())
            .boxed()
            .toList();
    if (body.isEmpty()) {
      throw noNumbers();
    }
    separator =
        Separator.detect(body.stream().map(lines::get).toList(), habits.find(Habits.DECIMAL));
    trim();
  }

  public int rows() {
    return body.size();
  }

  public TextRow row(int index) throws BadFile {
    return split(body.get(index));
  }

  private TextRow split(int index) throws BadFile {
    return new TextRow(index + 1, separator.split(lines.get(index)));
  }

  /** The lines above the first row, the nearest first, without blank ones. */
  public List<String> above() {
    return IntStream.iterate(body.get(0) - 1, i -> i >= 0, i -> i - 1)
        .mapToObj(lines::get)
        .filter(line -> !NO_CELLS.matcher(line).matches())
        .limit(1000)
        .toList();
  }

  /** Takes the first row for a header. */
  void dropFirstRow() {
    body = body.subList(1, body.size());
  }

  /** Leaves out the titles, the empty rows and the closing remarks. */
  private void trim() throws BadFile {
    TextBounds bounds = new TextBounds(this, emptyRowsAreHoles);
    int start = bounds.start();
    int end = bounds.end(start);
    for (int i = end; i < rows(); i++) {
      if (row(i).width() > 0) {
        notes.accept("skipped the text below the numbers, from line " + row(i).line());
        break;
      }
    }
    List<Integer> kept = new ArrayList<>();
    int firstEmpty = 0;
    for (int index : body.subList(start, end)) {
      if (emptyRowsAreHoles || !NO_CELLS.matcher(lines.get(index)).matches()) {
        kept.add(index);
      } else if (firstEmpty == 0) {
        firstEmpty = index + 1;
      }
    }
    if (firstEmpty > 0) {
      notes.accept(
          "skipped rows of empty cells, first in line %s; --empty-rows holes keeps them as holes"
              .formatted(firstEmpty));
    }
    body = kept;
    if (body.isEmpty()) {
      throw noNumbers();
    }
  }

  /** Settles the decimal mark, by the cells of these columns. */
  public void chooseDecimal(Settings habits, IntPredicate used) throws BadFile {
    Optional<Habits.Decimal> stated = habits.find(Habits.DECIMAL);
    if (stated.isPresent()) {
      decimal = stated.get() == Habits.Decimal.COMMA ? ',' : '.';
      return;
    }
    DecimalMark mark = new DecimalMark();
    for (int i = 0; i < rows(); i++) {
      TextRow row = row(i);
      for (int column = 0; column < row.cells().size(); column++) {
        if (used.test(column)) {
          mark.see(row.cell(column), row.line());
        }
      }
    }
    decimal = mark.decide(separator, notes);
  }

  /** The number of columns, which every row must have. */
  public int width() throws BadFile {
    Map<Integer, Integer> votes = new TreeMap<>();
    int width = 0;
    for (int i = 0; i < rows(); i++) {
      TextRow row = row(i);
      votes.merge(row.cells().size(), 1, Integer::sum);
      width = Math.max(width, row.width());
    }
    int usual = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    for (int i = 0; votes.size() > 1 && i < rows(); i++) {
      TextRow row = row(i);
      if (row.width() > usual || (row.width() > 0 && row.cells().size() < Math.min(usual, width))) {
        throw new BadFile(
            "has %s cells in line %s, but %s in other rows"
                .formatted(row.cells().size(), row.line(), usual));
      }
    }
    return width;
  }

  /** The real (0) or imaginary (1) part of a cell. */
  public double number(TextRow row, int column, int part) throws BadFile {
    try {
      return Cells.parse(row.cell(column), part, decimal);
    } catch (NumberFormatException e) {
      throw new BadFile(
          "has %s in line %s, column %s, which is not a number%s"
              .formatted(
                  BadFile.quote(row.cell(column)),
                  row.line(),
                  column + 1,
                  Cells.kind(row.cell(column)) == Cells.Kind.TEXT
                      ? ""
                      : " with the decimal mark '" + decimal + "'"));
    }
  }

  static BadFile noNumbers() {
    return new BadFile("holds text, but no rows of numbers");
  }
}
