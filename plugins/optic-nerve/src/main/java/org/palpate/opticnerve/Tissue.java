package org.palpate.opticnerve;

import java.util.Locale;
import org.palpate.api.Distribution;
import org.palpate.api.Setting;

/** What a pixel may be made of, with the shear moduli of Dasgupta et al. in kPa. */
enum Tissue {
  LAMINA,
  SCLERA,
  RETINA,
  NERVE,
  PIA,
  BACKGROUND;

  Setting<Distribution> modulus() {
    String word = name().toLowerCase(Locale.ROOT);
    return Setting.distribution(word + "-modulus", "The shear modulus of the " + word)
        .unit("unit")
        .above(0)
        .orElse(
            switch (this) {
              case LAMINA -> new TissueModulus(73.1, 46.9);
              case SCLERA -> new TissueModulus(125, 5);
              case RETINA, NERVE -> new TissueModulus(9.8, 3.34);
              case PIA -> new TissueModulus(125, 50);
              case BACKGROUND -> Distribution.constant(0.1);
            });
  }
}
