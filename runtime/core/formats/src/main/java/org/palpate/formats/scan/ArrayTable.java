package org.palpate.formats.scan;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;
import org.palpate.formats.points.ArrayRows;
import org.palpate.formats.points.ColumnNames;
import org.palpate.formats.points.ColumnRoles;
import org.palpate.formats.points.PointColumns;
import org.palpate.formats.points.PointTable;

/**
 * Reads a file's arrays as the columns of a table, where they cannot be images: they are lists of
 * points, or their coordinates form no even grid, or there are two sets of them, as VIC saves.
 */
public final class ArrayTable {
  private static final int MAX_COLUMNS = 200;

  private ArrayTable() {}

  /** Replaces the file's arrays with those of such a table, if it is one. */
  public static void describe(Contents contents, Settings habits) throws IOException {
    Optional<StoredArray> x =
        contents.arrays().stream().filter(array -> ScanArrays.key(array).equals("x")).findFirst();
    if (x.isEmpty()
        || contents.table().isPresent()
        || habits.find(Habits.VAR).isPresent()
        || habits.find(Habits.SPACING).isPresent()) {
      return;
    }
    int[] shape = Shapes.squeezed(x.get().shape);
    List<StoredArray> arrays =
        contents.arrays().stream()
            .filter(array -> !array.complex && Arrays.equals(Shapes.squeezed(array.shape), shape))
            .toList();
    if (shape.length == 0 || shape.length > 2 || arrays.size() > MAX_COLUMNS) {
      return;
    }
    ScanArrays all = new ScanArrays(contents, habits, false);
    List<String> names =
        arrays.stream()
            .map(
                array ->
                    ColumnNames.withUnit(
                        array.lastName(), Units.isDistance(array.unit()) ? array.unit() : ""))
            .toList();
    if (ColumnRoles.find(names, habits, new Contents())
            .filter(columns -> columns.v() >= 0)
            .isEmpty()
        || (shape.length == 2 && all.coordinatesBeside(shape).isPresent())) {
      return;
    }
    PointColumns columns =
        ColumnRoles.find(names, habits, contents)
            .orElseThrow()
            .withUnits(contents.text("length_unit"), contents.text("unit"));
    ArrayRows rows = new ArrayRows(Shapes.sizeInMemory(shape));
    arrays.forEach(array -> rows.add(array, 0));
    contents.forgetArrays();
    new PointTable(
            rows,
            columns,
            new PointTable.Conventions(columns.usualDirection(), false),
            habits,
            contents)
        .scan();
  }
}
