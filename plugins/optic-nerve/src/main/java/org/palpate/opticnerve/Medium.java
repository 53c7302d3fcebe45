package org.palpate.opticnerve;

import org.palpate.api.FieldSpec;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.SiUnits;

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

  static Medium of(Settings settings, FieldSpec x) {
    SiUnits units = SiUnits.of(x);
    double omega = 2 * Math.PI * settings.get(FREQUENCY);
    return new Medium(
        settings.get(SiUnits.DENSITY)
            * omega
            * omega
            * units.metres()
            * units.metres()
            / units.pascals(),
        settings.get(DAMPING) * omega);
  }

  /** 2π over the size of the complex wavenumber, in the field's length unit. */
  double wavelength(double modulus) {
    return 2 * Math.PI * Math.sqrt(modulus * Math.sqrt(1 + loss * loss) / inertia);
  }
}
