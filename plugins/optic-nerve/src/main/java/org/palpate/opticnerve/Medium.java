package org.palpate.opticnerve;

import java.util.Map;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/**
 * The constants of ρω²u + ∇·(μ(1 + iαω)∇u) = 0.
 *
 * @param inertia ρω², in the field's unit over the square of its length unit
 * @param loss αω
 */
record Medium(double inertia, double loss) {
  static final Setting<Double> FREQUENCY =
      Setting.number("frequency", "The frequency of the excitation").unit("Hz").above(0);
  static final Setting<Double> DAMPING =
      Setting.number("damping", "The viscosity over the shear modulus").unit("s").atLeast(0);
  static final Setting<Double> DENSITY =
      Setting.number("density", "The mass density").unit("kg/m³").above(0).orElse(1000.0);

  // The micro sign and the Greek letter look alike, and keyboards give either.
  private static final Map<String, Double> METRES =
      Map.of("m", 1.0, "cm", 1e-2, "mm", 1e-3, "um", 1e-6, "\u00b5m", 1e-6, "\u03bcm", 1e-6);
  private static final Map<String, Double> PASCALS =
      Map.of("Pa", 1.0, "kPa", 1e3, "MPa", 1e6, "GPa", 1e9);

  static Medium of(Settings settings, FieldSpec x) {
    Double metres = METRES.get(x.requireGrid().unit());
    Double pascals = PASCALS.get(x.unit());
    if (metres == null) {
      throw new InputException(
          "helmholtz needs the prior's length-unit to be m, cm, mm or µm, not '%s'"
              .formatted(x.requireGrid().unit()));
    }
    if (pascals == null) {
      throw new InputException(
          "helmholtz needs the prior's unit to be Pa, kPa, MPa or GPa, not '%s'"
              .formatted(x.unit()));
    }
    double omega = 2 * Math.PI * settings.get(FREQUENCY);
    return new Medium(
        settings.get(DENSITY) * omega * omega * metres * metres / pascals,
        settings.get(DAMPING) * omega);
  }

  /** 2π over the size of the complex wavenumber, in the field's length unit. */
  double wavelength(double modulus) {
    return 2 * Math.PI * Math.sqrt(modulus * Math.sqrt(1 + loss * loss) / inertia);
  }
}
