package org.palpate.duallayer;

import org.palpate.api.Setting;
import org.palpate.api.Settings;

/**
 * The elastic law where the field is 1.
 *
 * @param density in the solver's {@link Units}
 */
record Material(double shear, double bulk, double density) {
  enum Modulus {
    SHEAR,
    YOUNG
  }

  static final Setting<Modulus> MODULUS =
      Setting.choice("modulus", "Which modulus the prior's field holds", Modulus.class)
          .orElse(Modulus.SHEAR);
  static final Setting<Double> POISSON =
      Setting.number("poisson", "Poisson's ratio").above(-1).atMost(0.4999999).orElse(0.495);
  static final Setting<Double> DENSITY =
      Setting.number("density", "The mass density").unit("kg/m³").above(0).orElse(1000.0);

  static Material of(Settings settings, Units units) {
    double nu = settings.get(POISSON);
    double shear = settings.get(MODULUS) == Modulus.SHEAR ? 1 : 1 / (2 * (1 + nu));
    return new Material(
        shear, shear * 2 * (1 + nu) / (3 * (1 - 2 * nu)), units.density(settings.get(DENSITY)));
  }
}
