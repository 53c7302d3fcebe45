package org.palpate.formats.text;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.palpate.api.Settings;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.points.PointColumns;
import org.palpate.formats.points.PointRows;

/** The rows of a text table as points. */
final class TextRows implements PointRows {
  private final TextTable table;

  TextRows(TextTable table, PointColumns columns, Settings habits) throws BadFile {
    this.table = table;
    // This refuses a row that is shorter or longer than the others.
    int unused = table.width();
    Set<Integer> measured =
        new HashSet<>(List.of(columns.x(), columns.y(), columns.u(), columns.v()));
    table.chooseDecimal(habits, column -> columns.v() < 0 || measured.contains(column));
  }

  @Override
  public int count() {
    return table.rows();
  }

  @Override
  public double[][] numbers(List<Integer> columns, BitSet skipped) throws BadFile {
    double[][] values = new double[columns.size()][count()];
    for (int point = skipped.nextClearBit(0);
        point < count();
        point = skipped.nextClearBit(point + 1)) {
      TextRow row = table.row(point);
      for (int i = 0; i < values.length; i++) {
        if (Cells.isComplex(row.cell(columns.get(i)))) {
          throw new BadFile(
              "has a complex value in line %s; export the real and the imaginary part as columns of their own"
                  .formatted(row.line()));
        }
        values[i][point] = table.number(row, columns.get(i), 0);
      }
    }
    return values;
  }

  @Override
  public double[][] marks(List<Integer> columns, IntToDoubleFunction falseAs) throws BadFile {
    double[][] values = new double[columns.size()][count()];
    for (int point = 0; point < count(); point++) {
      TextRow row = table.row(point);
      for (int i = 0; i < values.length; i++) {
        String cell = row.cell(columns.get(i));
        if (Cells.kind(cell) != Cells.Kind.TEXT) {
          values[i][point] = table.number(row, columns.get(i), 0);
        } else if (cell.matches("(?i)false|no|falsch")) {
          values[i][point] = falseAs.applyAsDouble(columns.get(i));
        } else {
          values[i][point] = cell.matches("(?i)true|yes|wahr") ? 1 : Double.NaN;
        }
      }
    }
    return values;
  }

  @Override
  public String places(int first, int second) throws BadFile {
    return "lines %s and %s".formatted(table.row(first).line(), table.row(second).line());
  }
}
