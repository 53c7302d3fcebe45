package org.palpate.formats.array;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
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
    COLUMNS;

    /** The layout of values with the last index running fastest. */
    public static Layout rows(boolean seekable) {
      return seekable ? ROWS : PACKED_ROWS;
    }
  }

  /** Reads where the array's points lie, if the file says so. */
  @FunctionalInterface
  public interface Locator {
    Optional<Coordinates> find() throws IOException;
  }

  /** The places, along an array's first axis, of the components along the image's x and y. */
  public record Vector(int x, int y) {}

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
  private String unit = "";
  private Locator locator = Optional::empty;
  private @Nullable Vector vector;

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
    Check earlier = check;
    check =
        () -> {
          earlier.run();
          more.run();
        };
    return this;
  }

  /** Sets the unit that the file gives the values. */
  public StoredArray in(String stated) {
    unit = stated;
    return this;
  }

  /** Empty when the file names none. */
  public String unit() {
    return unit;
  }

  public StoredArray locatedBy(Locator own) {
    locator = own;
    return this;
  }

  public Optional<Coordinates> coordinates() throws IOException {
    return locator.find();
  }

  /** Marks the first axis as that of a vector's components. */
  public StoredArray holding(Vector components) {
    vector = components;
    return this;
  }

  public Optional<Vector> vector() {
    return Optional.ofNullable(vector);
  }

  /** The name without the groups or structs that hold the array. */
  public String lastName() {
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('/')) + 1);
  }

  /** The same array under another name. */
  public StoredArray named(String other) {
    return like(new StoredArray(other, shape, type, complex, layout, source));
  }

  /** The same array with each value changed. */
  public StoredArray mapped(NumberType newType, DoubleUnaryOperator change) {
    return like(
        new StoredArray(
            name,
            shape,
            newType,
            complex,
            layout,
            (part, first) -> source.open(part, first).map(change)));
  }

  /** The same array with other values, which are in memory. */
  public StoredArray with(double[] values) {
    return like(
        new StoredArray(
            name, shape, NumberType.FLOAT64, complex, Layout.ROWS, inMemory(values, parts())));
  }

  /**
   * The values of a real array, taken in another shape and then moved about. The result is no
   * vector.
   */
  public StoredArray rearranged(int[] asShape, Consumer<ArrayView> moves) {
    ArrayView empty = new ArrayView(asShape, new double[0]);
    moves.accept(empty);
    Source moved =
        (part, first) -> {
          ArrayView view = new ArrayView(asShape, read().values());
          moves.accept(view);
          return inMemory(view.copy().values(), 1).open(0, first);
        };
    return new StoredArray(name, empty.shape(), type, false, Layout.PACKED_ROWS, moved)
        .in(unit)
        .locatedBy(locator)
        .checkedBy(check);
  }

  private StoredArray like(StoredArray other) {
    other.vector = vector;
    return other.in(unit).locatedBy(locator).checkedBy(check);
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
