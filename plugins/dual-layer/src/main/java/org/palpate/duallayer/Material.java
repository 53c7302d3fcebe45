package org.palpate.duallayer;

import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.Modulus;
import org.palpate.fem.SiUnits;

/**
 * The elastic law where the field is 1.
 *
 * @param density in the solver's {@link Units}
 */
record Material(double shear, double bulk, double density) {

  static final Setting<Double> POISSON =
      Setting.number("poisson", "Poisson's ratio").above(-1).atMost(0.4999999).orElse(0.495);

  static Material of(Settings settings, Units units) {
    double nu = settings.get(POISSON);
    double shear = settings.get(Modulus.SETTING).shear(nu);
    return new Material(
        shear,
        shear * 2 * (1 + nu) / (3 * (1 - 2 * nu)),
        units.density(settings.get(SiUnits.DENSITY)));
  }
}
