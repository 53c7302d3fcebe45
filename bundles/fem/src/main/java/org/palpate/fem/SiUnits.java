package org.palpate.fem;

import java.util.Map;
import java.util.TreeSet;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Setting;

/**
 * The size of a modulus field's units, for physics with inertia.
 *
 * @param metres in the field's unit of length
 * @param pascals in its unit of modulus
 */
public record SiUnits(double metres, double pascals) {
  /** The setting by which such physics takes its density. */
  public static final Setting<Double> DENSITY =
      Setting.number("density", "The mass density").unit("kg/m³").above(0).orElse(1000.0);

  private static final Map<String, Double> LENGTHS =
      Map.of("m", 1.0, "cm", 1e-2, "mm", 1e-3, "um", 1e-6);
  private static final Map<String, Double> MODULI =
      Map.of("Pa", 1.0, "kPa", 1e3, "MPa", 1e6, "GPa", 1e9);

  /** Refuses a unit that it does not know. */
  public static SiUnits of(FieldSpec field) {
    // The micro sign and the Greek letter look alike, and keyboards give either.
    String length = field.requireGrid().unit().replaceAll("[\\u00b5\\u03bc]", "u");
    return new SiUnits(size(LENGTHS, length, "length-unit"), size(MODULI, field.unit(), "unit"));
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
}
