package org.palpate.formats.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.palpate.formats.bytes.BadFile;

/** Finds where a text file's numbers start and end, between its titles and its closing remarks. */
final class TextBounds {
  private static final int SAMPLE = 101;

  private final TextTable table;
  private final boolean emptyRowsAreHoles;

  /** A row of the length that holds most of the file's numbers. */
  private final TextRow typical;

  TextBounds(TextTable table, boolean emptyRowsAreHoles) throws BadFile {
    this.table = table;
    this.emptyRowsAreHoles = emptyRowsAreHoles;
    typical = typicalRow(table);
  }

  private static TextRow typicalRow(TextTable table) throws BadFile {
    Map<Integer, List<TextRow>> byLength = new TreeMap<>();
    for (int i = table.rows() - 1; i >= 0; i -= Math.max(1, table.rows() / SAMPLE)) {
      TextRow row = table.row(i);
      if (row.isNumeric()) {
        byLength.computeIfAbsent(row.cells().size(), length -> new ArrayList<>()).add(row);
      }
    }
    List<TextRow> usual =
        byLength.values().stream()
            .max(Comparator.comparingLong(same -> same.stream().mapToLong(TextRow::width).sum()))
            .orElseThrow(TextTable::noNumbers);
    long labelled = usual.stream().filter(TextRow::isLabelled).count();
    // Titles padded to full width can outnumber a few rows, so labels must fill the widest rows.
    int widest = usual.stream().mapToInt(TextRow::width).max().orElseThrow();
    List<TextRow> full = usual.stream().filter(row -> row.width() == widest).toList();
    boolean labels = 2 * labelled > usual.size() && full.stream().allMatch(TextRow::isLabelled);
    return usual.stream()
        .filter(row -> row.isLabelled() == labels)
        .max(Comparator.comparingInt(TextRow::width))
        .orElse(full.get(0));
  }

  /** The first row of numbers. A short one, such as a year, is a title when text follows it. */
  int start() throws BadFile {
    int start = -1;
    for (int i = 0; i < table.rows(); i++) {
      TextRow row = table.row(i);
      if (row.width() == 0) {
        continue;
      }
      if (isTitle(row)
          || isSize(row, table.rows() - i - 1)
          || (i > 0 && start < 0 && isUnits(row))) {
        start = -1;
        continue;
      }
      start = start < 0 ? i : start;
      if (2 * row.width() > typical.width() && !isShort(row)) {
        break;
      }
    }
    if (start < 0) {
      throw TextTable.noNumbers();
    }
    while (emptyRowsAreHoles && start > 0 && table.row(start - 1).width() == 0) {
      start--;
    }
    return start;
  }

  /** The row after the last one of numbers. */
  int end(int start) throws BadFile {
    int end = table.rows();
    while (end > start + 1 && isRemark(table.row(end - 1))) {
      end--;
    }
    return end;
  }

  private boolean isShort(TextRow row) {
    return row.cells().size() < typical.width();
  }

  private boolean isTitle(TextRow row) {
    return !row.isNumeric()
        || (isShort(row) && texts(row) > 0)
        || (row.isLabelled() && !typical.isLabelled() && !isMistyped(row));
  }

  /** Under a header, dashes say that the columns have no unit. */
  private boolean isUnits(TextRow row) {
    return !emptyRowsAreHoles
        && row.cells().stream()
            .allMatch(cell -> cell.matches("-?") || Cells.kind(cell) == Cells.Kind.TEXT);
  }

  private boolean isSize(TextRow row, int rowsBelow) {
    String rows = Integer.toString(rowsBelow);
    String columns = Integer.toString(typical.width());
    return isShort(row)
        && List.of(List.of(rows), List.of(rows, columns), List.of(columns, rows))
            .contains(row.cells().subList(0, row.width()));
  }

  private boolean isRemark(TextRow row) {
    if (row.width() == 0) {
      return !emptyRowsAreHoles;
    }
    boolean words =
        row.isLabelled() && !isMistyped(row) && !row.lead().matches("[\\d.,+eE-]{1,30}");
    return words && (!typical.isLabelled() || isShort(row));
  }

  /** In a full row of numbers, a first cell such as 1.2x or **** is a number gone wrong. */
  private boolean isMistyped(TextRow row) {
    return row.width() == typical.width()
        && row.width() > 1
        && texts(row) == 1
        && (row.lead().matches("\\*+") || row.lead().chars().anyMatch(Character::isDigit));
  }

  private static long texts(TextRow row) {
    return row.cells().stream().filter(cell -> Cells.kind(cell) == Cells.Kind.TEXT).count();
  }
}
