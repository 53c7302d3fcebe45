package org.palpate.api;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** An immutable image or vector in physical units, stored by channel, then row, then column. */
public final class Field {
  private final FieldSpec spec;
  private final double[] values;

  private Field(FieldSpec spec, double[] values) {
    if (values.length != spec.size()) {
      throw new IllegalArgumentException(
          "a field of shape %s holds %d values, not %d"
              .formatted(NumericArray.describe(spec.shape()), spec.size(), values.length));
    }
    this.spec = spec;
    this.values = values;
  }

  /** A field with a copy of these values. */
  public static Field of(FieldSpec spec, double... values) {
    return new Field(spec, values.clone());
  }

  /** A field whose value at each flat index is computed, in order. */
  public static Field generate(FieldSpec spec, IntToDoubleFunction value) {
    double[] values = new double[spec.size()];
    Arrays.setAll(values, value);
    return new Field(spec, values);
  }

  /** What the values mean. */
  public FieldSpec spec() {
    return spec;
  }

  /** The number of values. */
  public int size() {
    return values.length;
  }

  /** The value at a flat index. */
  public double get(int index) {
    return values[index];
  }

  /** The value of one pixel. */
  public double get(int channel, int row, int column) {
    return values[(channel * spec.rows() + row) * spec.columns() + column];
  }

  /** A copy of all values. */
  public double[] values() {
    return values.clone();
  }

  /** The values in the shape that array files use. */
  public NumericArray toArray() {
    return new NumericArray(spec.shape(), values.clone());
  }
}
