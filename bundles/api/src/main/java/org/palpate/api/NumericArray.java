package org.palpate.api;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers with a shape and no meaning yet, as a file holds them; the last index runs fastest. */
public final class NumericArray {
  private final int[] shape;
  private final double[] values;

  /** Takes {@code values} over without copying them, since they may be many. */
  public NumericArray(int[] shape, double[] values) {
    if (Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact) != values.length) {
      throw new IllegalArgumentException(
          values.length + " values do not fill the shape " + describe(shape));
    }
    this.shape = shape.clone();
    this.values = values;
  }

  /** The length of each axis. */
  public int[] shape() {
    return shape.clone();
  }

  /** The values themselves, not a copy. */
  public double[] values() {
    return values;
  }

  /** A shape as messages write it, such as "56 × 56". */
  public static String describe(int[] shape) {
    return shape.length == 0
        ? "a single number"
        : Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" × "));
  }
}
