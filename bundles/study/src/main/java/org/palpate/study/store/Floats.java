package org.palpate.study.store;

import java.util.stream.IntStream;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/** Fields as the 32-bit numbers that networks and large files hold. */
public final class Floats {
  private Floats() {}

  /** A field's values, rounded. */
  public static float[] of(Field field) {
    float[] values = new float[field.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) field.get(i);
    }
    return values;
  }

  /** The shape of a file that holds {@code count} such fields. */
  public static int[] stacked(int count, FieldSpec spec) {
    return IntStream.concat(IntStream.of(count), IntStream.of(spec.shape())).toArray();
  }
}
