package org.palpate.formats.array;

import java.io.IOException;
import java.nio.DoubleBuffer;
import org.palpate.api.NumericArray;

/** An array in an open file: known by its header, with its values still unread. */
public final class StoredArray {
  /** The order of the values, and whether reading can start at any of them. */
  public enum Layout {
    /** The last index runs fastest, and reading may start anywhere. */
    ROWS,
    /** The last index runs fastest, but reading must start at the start. */
    PACKED_ROWS,
    /** The first index runs fastest. */
    COLUMNS
  }

  /** Opens the real (0) or imaginary (1) part, in stored order, at the value {@code first}. */
  @FunctionalInterface
  public interface Source {
    Numbers open(int part, long first) throws IOException;
  }

  /** Refuses an array before any room is made for it. */
  @FunctionalInterface
  public interface Check {
    void run() throws IOException;
  }

  public final String name;
  public final int[] shape;
  public final NumberType type;
  public final boolean complex;
  public final Layout layout;
  public final Source source;
  private Check check = () -> {};

  public StoredArray(
      String name, int[] shape, NumberType type, boolean complex, Layout layout, Source source) {
    this.name = name;
    this.shape = shape.clone();
    this.type = type;
    this.complex = complex;
    this.layout = layout;
    this.source = source;
  }

  public static StoredArray of(String name, NumericArray array) {
    return new StoredArray(
        name, array.shape(), NumberType.FLOAT64, false, Layout.ROWS, inMemory(array.values(), 1));
  }

  /** Adds a check that runs only if this array is chosen, so that the others stay readable. */
  public StoredArray checkedBy(Check more) {
    check = more;
    return this;
  }

  public void check() throws IOException {
    check.run();
  }

  /** A source for values in memory, one part after the other. */
  public static Source inMemory(double[] values, int parts) {
    return (part, first) -> {
      DoubleBuffer rest = DoubleBuffer.wrap(values);
      rest.position(part * (values.length / parts) + (int) first);
      return rest::get;
    };
  }

  public int parts() {
    return complex ? 2 : 1;
  }

  /** A shape with the axis of the real and imaginary parts in front, if there is one. */
  public int[] withParts(int[] bare) {
    return complex ? Shapes.prepend(2, bare) : bare;
  }

  /** All values, with the last index running fastest. */
  public NumericArray read() throws IOException {
    int total = Shapes.sizeInMemory(withParts(shape));
    check();
    double[] values = new double[total];
    int size = values.length / parts();
    for (int part = 0; part < parts(); part++) {
      try (Numbers numbers = source.open(part, 0)) {
        if (layout == Layout.COLUMNS) {
          scatter(numbers, values, part * size, size);
        } else {
          numbers.read(values, part * size, size);
        }
      }
    }
    return new NumericArray(withParts(shape), values);
  }

  private void scatter(Numbers numbers, double[] into, int offset, int size) throws IOException {
    StridedIndex places = StridedIndex.columnMajor(shape);
    double[] block = new double[Math.min(size, 1 << 13)];
    for (int done = 0; done < size; done += block.length) {
      int count = Math.min(block.length, size - done);
      numbers.read(block, 0, count);
      for (int i = 0; i < count; i++) {
        into[offset + places.next()] = block[i];
      }
    }
  }

  public String describe() {
    return "%s (%s)".formatted(name, NumericArray.describe(shape));
  }
}
