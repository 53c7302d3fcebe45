package org.palpate.formats.text;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.WholeFiles;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.points.PointTable;

/** Arrays as text: a matrix, or a table of points. */
public final class TextArrays {
  public static final int MAX_BYTES = 1 << 27;

  private TextArrays() {}

  public static void scan(String text, Settings habits, Contents contents) throws IOException {
    TableHeader.refuseOtherLayouts(text);
    TextTable table = new TextTable(text, habits, contents::note);
    Optional<PointTable> points = new TableHeader(table, habits, contents).pointTable();
    if (points.isPresent()) {
      points.get().scan();
    } else {
      contents.add(matrix(table, habits, contents).in(TitleUnits.in(table.above()).values()));
    }
  }

  private static StoredArray matrix(TextTable table, Settings habits, Contents contents)
      throws BadFile {
    TextMargins margins = new TextMargins(table, habits, contents::note);
    int width = margins.width;
    if (habits.find(Habits.SKIP_ROWS).isEmpty()) {
      margins.dropNumberedHeader();
    }
    Optional<Integer> stated = habits.find(Habits.SKIP_COLUMNS);
    int left = stated.isPresent() ? stated.get() : margins.indexColumns();
    if (left >= width) {
      throw new BadFile("has %s columns, so --skip-columns %s leaves none".formatted(width, left));
    }
    if (!table.above().isEmpty()) {
      contents.note("the values start in line " + table.row(0).line());
    }
    table.chooseDecimal(habits, column -> column >= left);
    int[] shape = {table.rows(), width - left};
    int size = Shapes.sizeInMemory(shape);
    double[] values = new double[size];
    for (int i = 0; i < table.rows(); i++) {
      TextRow row = table.row(i);
      if (values.length == size && row.cells().stream().skip(left).anyMatch(Cells::isComplex)) {
        values = Arrays.copyOf(values, Shapes.sizeInMemory(Shapes.prepend(2, shape)));
      }
      for (int part = 0; part < values.length / size; part++) {
        for (int column = left; column < width; column++) {
          values[part * size + i * shape[1] + column - left] = table.number(row, column, part);
        }
      }
    }
    return new StoredArray(
        "",
        shape[0] == 1 || shape[1] == 1 ? new int[] {size} : shape,
        NumberType.FLOAT64,
        values.length > size,
        StoredArray.Layout.ROWS,
        StoredArray.inMemory(values, values.length / size));
  }

  /** A line for each row, or for each entry of a vector, with all the digits of each double. */
  public static WholeFiles.Content content(Path file, NumericArray array, String separator) {
    int[] shape = Shapes.squeezed(array.shape());
    if (shape.length > 2) {
      throw new InputException(
          "cannot write %s: text holds one matrix, not %s; write a .npy"
              .formatted(file, NumericArray.describe(shape)));
    }
    int width = shape.length == 2 ? shape[1] : 1;
    return out -> {
      Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
      for (int i = 0; i < array.values().length; i++) {
        text.write(array.values()[i] + ((i + 1) % width == 0 ? "\n" : separator));
      }
      text.flush();
    };
  }
}
