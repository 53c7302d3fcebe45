package org.palpate.duallayer;

import java.util.Map;
import java.util.TreeSet;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;

/**
 * Converts SI to the units that the solver works in: the field's own, with time in milliseconds.
 *
 * @param metres in the field's unit of length
 * @param pascals in its unit of modulus
 */
record Units(double metres, double pascals) {
  private static final double SECONDS = 1e-3;
  private static final Map<String, Double> LENGTHS =
      Map.of("m", 1.0, "cm", 1e-2, "mm", 1e-3, "um", 1e-6);
  private static final Map<String, Double> MODULI =
      Map.of("Pa", 1.0, "kPa", 1e3, "MPa", 1e6, "GPa", 1e9);

  static Units of(FieldSpec field) {
    // The micro sign and the Greek letter look alike.
    String length = field.requireGrid().unit().replaceAll("[\\u00b5\\u03bc]", "u");
    return new Units(size(LENGTHS, length, "length-unit"), size(MODULI, field.unit(), "unit"));
  }

  private static double size(Map<String, Double> known, String unit, String key) {
    Double size = known.get(unit);
    if (size == null) {
      throw new InputException(
          "wave speeds depend on units, so the prior's %s must be one of %s, not '%s'"
              .formatted(key, String.join(", ", new TreeSet<>(known.keySet())), unit));
    }
    return size;
  }

  double density(double kilogramsPerCubicMetre) {
    return kilogramsPerCubicMetre * metres * metres / (pascals * SECONDS * SECONDS);
  }

  double bodyForce(double newtonsPerCubicMetre) {
    return newtonsPerCubicMetre * metres / pascals;
  }
}
