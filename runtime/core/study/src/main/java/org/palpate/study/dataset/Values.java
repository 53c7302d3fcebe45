package org.palpate.study.dataset;

import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.SolveException;

/** Finds the values that a dataset cannot hold. */
public final class Values {
  private Values() {}

  /** The first such value and its place, in words; null when all are fine. */
  public static @Nullable String fault(Field field, boolean holesAllowed) {
    FieldSpec spec = field.spec();
    for (int i = 0; i < field.size(); i++) {
      double value = field.get(i);
      if (holesAllowed && Double.isNaN(value)) {
        continue;
      }
      if (!Float.isFinite((float) value)) {
        return value + " at " + place(spec, i);
      }
      if (spec.kind() == FieldSpec.Kind.LOG && (float) value <= 0) {
        return value + " at " + place(spec, i) + " of a field of kind log, which must be positive";
      }
    }
    return null;
  }

  /** Fails the draw if {@code maker} has returned such a value. */
  static void requireUsable(Field field, boolean holesAllowed, String maker) {
    String fault = fault(field, holesAllowed);
    if (fault != null) {
      throw new SolveException(maker + " returned " + fault);
    }
  }

  private static String place(FieldSpec spec, int index) {
    return spec.grid() == null
        ? "entry " + index
        : "row " + index % spec.pixels() / spec.columns() + ", column " + index % spec.columns();
  }
}
