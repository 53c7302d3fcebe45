package org.palpate.diagnostics.screen;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** A screen's named arrays. They may come from any model file, so each is checked when read. */
final class StoredScreen {
  private final Map<String, float[]> arrays = new LinkedHashMap<>();

  StoredScreen() {}

  StoredScreen(Map<String, float[]> arrays) {
    this.arrays.putAll(arrays);
  }

  Map<String, float[]> arrays() {
    return arrays;
  }

  void put(String name, double... values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, values[i]));
    }
    arrays.put(name, floats);
  }

  void putRows(String name, double[][] rows) {
    put(name, Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
  }

  /** Exactly {@code length} finite numbers. */
  double[] get(String name, int length) {
    float[] floats = find(name);
    if (floats.length != length) {
      throw invalid(name, "has " + floats.length + " values, not " + length);
    }
    double[] values = new double[length];
    Arrays.setAll(values, i -> floats[i]);
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw invalid(name, "holds a value that is not finite");
    }
    return values;
  }

  double[] atLeastZero(String name, int length) {
    double[] values = get(name, length);
    if (Arrays.stream(values).anyMatch(value -> value < 0)) {
      throw invalid(name, "holds a negative value");
    }
    return values;
  }

  double[] positive(String name, int length) {
    double[] values = get(name, length);
    if (Arrays.stream(values).anyMatch(value -> value <= 0)) {
      throw invalid(name, "holds a value that is not positive");
    }
    return values;
  }

  /** From 1 to {@code most} rows of this width. */
  double[][] rows(String name, int width, int most) {
    int length = find(name).length;
    int count = length / width;
    if (count < 1 || count > most || length % width != 0) {
      throw invalid(name, "has " + length + " values, not 1 to " + most + " rows of " + width);
    }
    double[] values = get(name, length);
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
    return rows;
  }

  static IllegalArgumentException invalid(String name, String fault) {
    return new IllegalArgumentException("the scan screen's array '" + name + "' " + fault);
  }

  private float[] find(String name) {
    float[] floats = arrays.get(name);
    if (floats == null) {
      throw invalid(name, "is missing");
    }
    return floats;
  }
}
