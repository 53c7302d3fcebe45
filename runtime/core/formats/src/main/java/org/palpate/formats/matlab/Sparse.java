package org.palpate.formats.matlab;

import java.util.Objects;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;

/** MATLAB's compressed sparse columns, read as a full matrix. */
public final class Sparse {
  private Sparse() {}

  /**
   * The full matrix.
   *
   * @param rows the row of each value
   * @param starts where each column starts among the values, and where the last one ends
   */
  public static StoredArray dense(
      String name, int[] shape, StoredArray rows, StoredArray starts, StoredArray values)
      throws BadFile {
    if (shape.length != 2 || Shapes.size(starts.shape) != shape[1] + 1L) {
      throw BadFile.damaged("the sparse matrix " + BadFile.quote(name) + " does not fit its shape");
    }
    StoredArray.Source source =
        (part, first) -> {
          double[] full = new double[Shapes.sizeInMemory(shape)];
          double[] row = rows.read().values();
          double[] start = starts.read().values();
          double[] value = values.read().values();
          int offset = part * (value.length / values.parts());
          for (int column = 0, i = 0; column < shape[1]; column++) {
            for (; i < start[column + 1]; i++) {
              full[Objects.checkIndex((int) row[i], shape[0]) * shape[1] + column] =
                  value[offset + i];
            }
          }
          return StoredArray.inMemory(full, 1).open(0, first);
        };
    return new StoredArray(
        name, shape, NumberType.FLOAT64, values.complex, StoredArray.Layout.PACKED_ROWS, source);
  }
}
