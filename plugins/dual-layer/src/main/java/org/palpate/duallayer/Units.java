package org.palpate.duallayer;

import org.palpate.api.FieldSpec;
import org.palpate.fem.SiUnits;

/**
 * Converts SI to the units that the solver works in: the field's own, with time in milliseconds.
 *
 * @param metres in the field's unit of length
 * @param pascals in its unit of modulus
 */
record Units(double metres, double pascals) {
  private static final double SECONDS = 1e-3;

  static Units of(FieldSpec field) {
    SiUnits si = SiUnits.of(field);
    return new Units(si.metres(), si.pascals());
  }

  double density(double kilogramsPerCubicMetre) {
    return kilogramsPerCubicMetre * metres * metres / (pascals * SECONDS * SECONDS);
  }

  double bodyForce(double newtonsPerCubicMetre) {
    return newtonsPerCubicMetre * metres / pascals;
  }
}
