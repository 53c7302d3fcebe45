package org.palpate.fem;

import org.palpate.api.Setting;

/** Which modulus a field holds. */
public enum Modulus {
  SHEAR,
  YOUNG;

  /** The setting that says so. */
  public static final Setting<Modulus> SETTING =
      Setting.choice("modulus", "Which modulus the prior's field holds", Modulus.class)
          .orElse(SHEAR);

  /** The shear modulus where the field is 1. */
  public double shear(double poisson) {
    return this == SHEAR ? 1 : 1 / (2 * (1 + poisson));
  }
}
