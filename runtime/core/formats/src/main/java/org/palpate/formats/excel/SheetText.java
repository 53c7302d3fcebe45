package org.palpate.formats.excel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.palpate.formats.TextFiles;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.text.TextArrays;

/**
 * Writes a sheet as text, with a line for each row, so that a line in a message is the sheet's row.
 */
final class SheetText {
  private static final int MAX_ROWS = 1 << 20;

  private SheetText() {}

  /**
   * The cells, with tabs between them.
   *
   * @param room the most characters that the text may have
   */
  static String of(Sheet sheet, long room) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    int width = 0;
    long length = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> all = stream.iterator(); all.hasNext(); ) {
        Row row = all.next();
        List<String> cells = cells(row, sheet);
        length += cells.stream().mapToLong(String::length).sum();
        width = Math.max(width, cells.size());
        int number = Math.max(row.getRowNum(), rows.size() + 1);
        if (number > MAX_ROWS || length + (long) width * number > room) {
          throw TextFiles.tooLong(TextArrays.MAX_BYTES);
        }
        rows.addAll(Collections.nCopies(number - 1 - rows.size(), List.of()));
        rows.add(cells);
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> cells : rows) {
      text.append(String.join("\t", cells))
          .append("\t".repeat(Math.max(0, width - Math.max(1, cells.size()))))
          .append('\n');
    }
    return text.toString();
  }

  /** A row's cells up to the last one that is not empty. */
  private static List<String> cells(Row row, Sheet sheet) throws BadFile {
    List<String> cells = new ArrayList<>();
    for (Cell cell : row) {
      cells.add(text(cell, sheet));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static String text(@Nullable Cell cell, Sheet sheet) throws BadFile {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    }
    if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
      throw new BadFile(
          "has a formula without a value in cell %s of the sheet %s; open the workbook in Excel and save it again"
              .formatted(cell.getAddress(), BadFile.quote(sheet.getName())));
    }
    return cell.getType() == CellType.ERROR
        ? "NaN"
        : cell.getText().replaceAll("[\\p{Cc}\"]", " ").strip();
  }
}
