package org.palpate.priors;

import java.util.LinkedHashMap;
import java.util.Map;
import org.palpate.api.Distribution;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** The moduli of a background and of what lies in it, as all priors of inclusions spell them. */
final class InclusionSettings {
  static final Setting<String> UNIT = Setting.text("unit", "The unit of the moduli").orElse("kPa");
  static final Setting<Distribution> BACKGROUND =
      Setting.distribution("background", "The background's modulus")
          .unit("unit")
          .above(0)
          .orElse(Distribution.constant(0.1));
  // No declared default, or a study that gives the ratio would seem to give both.
  static final Setting<Distribution> MODULUS =
      Setting.distribution("modulus", "An inclusion's modulus; 1.5 unless ratio is given")
          .unit("unit")
          .above(0)
          .optional();
  static final Setting<Distribution> RATIO =
      Setting.distribution("ratio", "An inclusion's modulus over the background's")
          .above(0)
          .optional();

  /** How stiff an inclusion is: by its own modulus, or by its ratio to the background. */
  record Stiffness(Distribution distribution, boolean isRatio) {
    String name() {
      return (isRatio ? RATIO : MODULUS).name();
    }

    double modulus(double drawn, double background) {
      return isRatio ? drawn * background : drawn;
    }
  }

  private InclusionSettings() {}

  static FieldSpec spec(Settings settings) {
    return FieldSpec.image(GridSettings.grid(settings), settings.get(UNIT), "modulus");
  }

  static Stiffness stiffness(Settings settings) {
    if (settings.find(RATIO).isEmpty()) {
      return new Stiffness(settings.find(MODULUS).orElse(Distribution.constant(1.5)), false);
    }
    if (settings.find(MODULUS).isPresent()) {
      throw RATIO.invalid("cannot be given with modulus: keep one of them");
    }
    return new Stiffness(settings.get(RATIO), true);
  }

  /**
   * The quantity {@code modulus} with its value, if the settings fix it. The map can be added to.
   */
  static Map<String, Double> fixedModulus(Settings settings) {
    Map<String, Double> fixed = new LinkedHashMap<>();
    Stiffness stiffness = stiffness(settings);
    Distribution background = settings.get(BACKGROUND);
    if (!stiffness.isRatio() || background.isConstant()) {
      Summaries.putIfConstant(
          fixed, "modulus", stiffness.distribution(), stiffness.modulus(1, background.quantile(0)));
    }
    return fixed;
  }

  /** Warns of inclusions that fall between the pixels, as the default radius may in millimetres. */
  static void warnIfInvisible(Settings settings, Setting<Distribution> radius, Grid grid) {
    double largest = settings.get(radius).quantile(1);
    double spacing = Math.min(grid.rowSpacing(), grid.columnSpacing());
    if (2 * largest < spacing) {
      System.getLogger(InclusionSettings.class.getName())
          .log(
              System.Logger.Level.WARNING,
              "radius is at most %s %s, less than half a pixel: give a larger one, or more rows and columns"
                  .formatted(largest, grid.unit()));
    }
  }
}
