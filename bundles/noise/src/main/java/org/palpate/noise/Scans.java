package org.palpate.noise;

import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/** Sums and differences of measurements, which wrap when they are phases. */
final class Scans {
  private static final double TURN = 2 * Math.PI;

  private Scans() {}

  static boolean isPhase(FieldSpec spec) {
    return spec.kind() == FieldSpec.Kind.PHASE;
  }

  /** The scan with these values; a phase is wrapped, in place. */
  static Field of(FieldSpec spec, double[] values) {
    if (isPhase(spec)) {
      for (int i = 0; i < values.length; i++) {
        values[i] = wrap(values[i]);
      }
    }
    return Field.of(spec, values);
  }

  /** The same angle in (−π, π]. */
  static double wrap(double angle) {
    double wrapped = angle - TURN * Math.rint(angle / TURN);
    return wrapped <= -Math.PI ? wrapped + TURN : Math.min(wrapped, Math.PI);
  }

  /** What the noise added to one value; NaN where it is not measured. */
  static double residual(Field scan, Field clean, int index, boolean phase) {
    double residual = scan.get(index) - clean.get(index);
    return phase ? wrap(residual) : residual;
  }
}
