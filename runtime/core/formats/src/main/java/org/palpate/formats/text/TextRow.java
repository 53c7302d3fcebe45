package org.palpate.formats.text;

import java.util.List;

/**
 * One line of a text table, split into cells.
 *
 * @param line its number in the file, from 1
 */
public record TextRow(int line, List<String> cells) {
  /** The cell in a column; empty past the line's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last one that is not empty. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The first cell that is not empty. */
  String lead() {
    return cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
  }

  boolean isLabelled() {
    return Cells.kind(lead()) == Cells.Kind.TEXT;
  }

  /** True when it has values, and no more text than values. */
  boolean isNumeric() {
    int values = 0;
    int texts = 0;
    for (String cell : cells) {
      Cells.Kind kind = Cells.kind(cell);
      values += kind == Cells.Kind.NUMBER || kind == Cells.Kind.MISSING ? 1 : 0;
      texts += kind == Cells.Kind.TEXT ? 1 : 0;
    }
    // A rule under a header is no row of missing values.
    return values > 0 && values >= texts && !cells.stream().allMatch(c -> c.matches("-{3,}|"));
  }
}
