package org.palpate.study.store;

import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/** Fields as the 32-bit numbers that networks and large files hold. */
public final class Floats {
  private Floats() {}

  /** A field's values, rounded. */
  public static float[] of(Field field) {
    return of(field.values());
  }

  /** Values, rounded. */
  public static float[] of(double[] values) {
    float[] rounded = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      rounded[i] = (float) values[i];
    }
    return rounded;
  }

  /** The same values in double precision. */
  public static double[] widened(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  /** The shape of a file that holds {@code count} such fields. */
  public static int[] stacked(int count, FieldSpec spec) {
    return IntStream.concat(IntStream.of(count), IntStream.of(spec.shape())).toArray();
  }
}
