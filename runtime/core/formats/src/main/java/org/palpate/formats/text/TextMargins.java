package org.palpate.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.api.Settings;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;

/** Tells a text matrix's header row and index columns from its values. */
final class TextMargins {
  private static final Pattern INDEX_NAME =
      Pattern.compile(
          "(?i)|#|index|idx|id|i|n[or]\\.?|row(?:s|.?(?:id|index|names?))?|line|unnamed: 0|level_0"
              + "|[yz](?:\\W.*|_?[mcuµ]?m)?|.*[/\\\\].*");

  /** A count from 1 must be this long to rule out chance; one from 0, two shorter. */
  private static final int CONVINCING = 5;

  /** The number of columns up to the last one of values. */
  final int width;

  private final TextTable table;
  private final Consumer<String> notes;
  private final boolean emptyAreHoles;

  /** The line above the numbers; without cells if there is none. */
  private TextRow header;

  TextMargins(TextTable table, Settings habits, Consumer<String> notes) throws BadFile {
    this.table = table;
    this.notes = notes;
    emptyAreHoles = habits.find(Habits.EMPTY_COLUMNS).orElse(null) == Habits.Empty.HOLES;
    header = findHeader();
    width = findWidth();
  }

  /** A row of units may lie between the names and the numbers. */
  private TextRow findHeader() throws BadFile {
    List<String> above = table.above();
    TextRow found = new TextRow(0, List.of());
    for (int i = 0; i < Math.min(2, above.size()); i++) {
      // Before a space, # starts a comment; before a separator, it names an index.
      String names = above.get(i).replaceFirst("^ *[#%]+ ", "");
      TextRow line = new TextRow(0, table.separator.split(names));
      if (i == 0 || (line.width() == found.width() && INDEX_NAME.matcher(line.cell(0)).matches())) {
        found = line;
      }
    }
    // A line of more words than there are columns is a title.
    return found.width() > table.row(0).cells().size() ? new TextRow(0, List.of()) : found;
  }

  private int findWidth() throws BadFile {
    int filled = table.width();
    int cells = table.row(0).cells().size();
    if (cells > filled) {
      if (emptyAreHoles || header.width() == cells) {
        return cells;
      }
      notes.accept("left out the empty columns at the right; --empty-columns holes keeps them");
    }
    while (filled > 1 && isAside(filled - 1)) {
      notes.accept("left out column " + filled-- + ", which holds remarks or an index");
    }
    return filled;
  }

  private boolean isAside(int column) throws BadFile {
    String name = header.cell(column);
    if (name.isEmpty()) {
      return false;
    }
    List<String> cells = column(column, 0);
    if (INDEX_NAME.matcher(name).matches() && counts(cells, 2)) {
      return true;
    }
    return cells.stream().noneMatch(cell -> cell.matches(".*\\d.*"))
        && cells.stream().anyMatch(cell -> Cells.kind(cell) == Cells.Kind.TEXT);
  }

  /** The columns that are empty from top to bottom, left of the table. */
  private int inset() throws BadFile {
    if (emptyAreHoles || (header.width() >= width && header.cells().indexOf("") != 0)) {
      return 0;
    }
    int inset = width;
    for (int i = 0; i < table.rows() && inset > 0; i++) {
      TextRow row = table.row(i);
      inset = row.width() == 0 ? inset : Math.min(inset, row.cells().indexOf(row.lead()));
    }
    return inset;
  }

  /** Drops a first row that numbers the columns, as pandas writes one. */
  void dropNumberedHeader() throws BadFile {
    if (table.rows() < 2) {
      return;
    }
    int left = inset();
    TextRow first = table.row(0);
    List<String> names = IntStream.range(left, width).mapToObj(first::cell).toList();
    List<String> rest = names.subList(1, names.size());
    List<String> index = column(left, 1);
    boolean labels = index.stream().allMatch(cell -> Cells.kind(cell) == Cells.Kind.TEXT);
    boolean corner = Cells.kind(names.get(0)) != Cells.Kind.NUMBER;
    boolean numbered;
    if (labels) {
      numbered = counts(rest, 2) || (names.get(0).isEmpty() && isOrdered(rest));
    } else if (corner) {
      numbered = counts(rest, 1) && isOrdered(index);
      if (!numbered && isEven(rest) && isEven(index)) {
        throw new BadFile(
            "may have coordinates in line %s and in its first column, or a hole in its corner; give --skip-rows %s --skip-columns %s for coordinates, or --skip-rows %s for a hole"
                .formatted(first.line(), first.line(), left + 1, first.line() - 1));
      }
    } else {
      numbered = isNumbering(names) && hasFractions(1, left);
      if (!numbered && isNumbering(names)) {
        notes.accept(
            "read line %1$s as values; if it numbers the columns, give --skip-rows %1$s"
                .formatted(first.line()));
      }
    }
    if (numbered) {
      table.dropFirstRow();
      header = first;
      notes.accept(
          "took line %s for a header; --skip-rows %s keeps it as values"
              .formatted(first.line(), first.line() - 1));
    }
  }

  /** The number of columns before the values. */
  int indexColumns() throws BadFile {
    int left = inset();
    if (left > 0) {
      notes.accept("left out the empty columns at the left; --empty-columns holes keeps them");
    }
    List<String> index = column(left, 0);
    if (left + 1 >= width) {
      return left;
    }

    // R leaves the corner out, and so its header is one cell short.
    boolean named =
        (header.width() >= width && INDEX_NAME.matcher(header.cell(left)).matches())
            || (header.cells().size() == width - 1 && counts(index, 2));
    boolean labels = index.stream().allMatch(cell -> Cells.kind(cell) == Cells.Kind.TEXT);
    if (labels
        || (named && isOrdered(index))
        || (isNumbering(index) && hasFractions(0, left + 1))) {
      notes.accept(
          "took column %s for an index; --skip-columns %s keeps it as values"
              .formatted(left + 1, left));
      return left + 1;
    }
    if (isNumbering(index)) {
      notes.accept(
          "read column %1$s as values; if it numbers the rows, give --skip-columns %1$s"
              .formatted(left + 1));
    }
    return left;
  }

  private List<String> column(int column, int fromRow) throws BadFile {
    List<String> cells = new ArrayList<>();
    for (int i = fromRow; i < table.rows(); i++) {
      cells.add(table.row(i).cell(column));
    }
    return cells;
  }

  private boolean hasFractions(int fromRow, int fromColumn) throws BadFile {
    for (int i = fromRow; i < table.rows(); i++) {
      Stream<String> cells = table.row(i).cells().stream().skip(fromColumn);
      if (cells.anyMatch(
          cell -> Cells.kind(cell) == Cells.Kind.NUMBER && !cell.matches("[+-]?\\d+"))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNumbering(List<String> cells) {
    return counts(cells, cells.get(0).equals("0") ? CONVINCING - 2 : CONVINCING);
  }

  /** True for 0, 1, 2, … and for 1, 2, 3, …, written as whole numbers. */
  private static boolean counts(List<String> cells, int least) {
    int first = !cells.isEmpty() && cells.get(0).equals("1") ? 1 : 0;
    return cells.size() >= least
        && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals("" + (first + i)));
  }

  private static boolean isOrdered(List<String> cells) {
    double[] steps = steps(cells);
    return Arrays.stream(steps).allMatch(step -> step > 0)
        || Arrays.stream(steps).allMatch(step -> step < 0);
  }

  private static boolean isEven(List<String> cells) {
    double[] steps = steps(cells);
    return steps.length > 1 && Arrays.stream(steps).allMatch(s -> Math.abs(s / steps[0] - 1) < 0.1);
  }

  private static double[] steps(List<String> cells) {
    double[] values = cells.stream().mapToDouble(TextMargins::roughly).toArray();
    return IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray();
  }

  /** The decimal mark is not settled yet, and the order does not depend on it. */
  private static double roughly(String cell) {
    try {
      return Cells.parse(cell.replace(',', '.'), 0, '.');
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
