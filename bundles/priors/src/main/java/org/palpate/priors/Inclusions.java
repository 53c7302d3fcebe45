package org.palpate.priors;

import static org.palpate.priors.InclusionSettings.BACKGROUND;
import static org.palpate.priors.InclusionSettings.MODULUS;
import static org.palpate.priors.InclusionSettings.RATIO;
import static org.palpate.priors.InclusionSettings.UNIT;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** A random number of ellipses in a uniform background, each drawn on its own. */
@Component
public final class Inclusions implements Prior {
  static final Setting<Integer> MIN_COUNT =
      Setting.integer("min-count", "The fewest inclusions").atLeast(0).atMost(10_000).orElse(1);
  static final Setting<Integer> MAX_COUNT =
      Setting.integer("max-count", "The most inclusions; all counts between are equally likely")
          .atLeast(1)
          .atMost(10_000)
          .orElse(3);
  static final Setting<Distribution> RADIUS =
      Setting.distribution("radius", "The radius of the circle with an inclusion's area")
          .unit("length-unit")
          .above(0)
          .orElse(Distribution.uniform(0.05, 0.15));
  static final Setting<Distribution> ASPECT =
      Setting.distribution("aspect", "An inclusion's length over its breadth")
          .above(0)
          .orElse(Distribution.uniform(1, 2));
  static final Setting<Distribution> ANGLE =
      Setting.distribution("angle", "The direction of its length, anticlockwise from rightward")
          .unit("degrees")
          .orElse(Distribution.uniform(0, 180));
  static final Setting<Distribution> CENTRE_X =
      Setting.distribution("centre-x", "A centre's distance from the left; anywhere if left out")
          .unit("length-unit")
          .optional();
  static final Setting<Distribution> CENTRE_Y =
      Setting.distribution("centre-y", "A centre's height above the bottom; anywhere if left out")
          .unit("length-unit")
          .optional();

  @Override
  public String type() {
    return "inclusions";
  }

  @Override
  public String description() {
    return "A random number of elliptical inclusions in a uniform background";
  }

  @Override
  public List<Setting<?>> settings() {
    return GridSettings.after(
        UNIT,
        BACKGROUND,
        MODULUS,
        RATIO,
        MIN_COUNT,
        MAX_COUNT,
        RADIUS,
        ASPECT,
        ANGLE,
        CENTRE_X,
        CENTRE_Y);
  }

  @Override
  public Source configure(Settings settings) {
    FieldSpec spec = InclusionSettings.spec(settings);
    Grid grid = spec.requireGrid();
    InclusionSettings.Stiffness stiffness = InclusionSettings.stiffness(settings);
    int fewest = settings.get(MIN_COUNT);
    int most = settings.get(MAX_COUNT);
    if (fewest > most) {
      throw MIN_COUNT.invalid("is %s, which is above max-count, %s".formatted(fewest, most));
    }
    InclusionSettings.warnIfInvisible(settings, RADIUS, grid);
    Distribution x = settings.find(CENTRE_X).orElse(Distribution.uniform(0, grid.width()));
    Distribution y = settings.find(CENTRE_Y).orElse(Distribution.uniform(0, grid.height()));
    return random -> {
      double background = settings.get(BACKGROUND).sample(random);
      int count = fewest + random.nextInt(most - fewest + 1);
      double[] values = new double[grid.pixels()];
      Arrays.fill(values, background);
      for (int i = 0; i < count; i++) {
        double modulus = stiffness.modulus(stiffness.distribution().sample(random), background);
        new Ellipse(
                x.sample(random),
                y.sample(random),
                settings.get(RADIUS).sample(random),
                settings.get(ASPECT).sample(random),
                Math.toRadians(settings.get(ANGLE).sample(random)))
            .paint(values, grid, modulus);
      }
      Map<String, Double> parameters = new LinkedHashMap<>();
      parameters.put(BACKGROUND.name(), background);
      parameters.put("count", (double) count);
      return new Draw(Field.of(spec, values), parameters);
    };
  }

  @Override
  public List<Quantity> quantities(Settings settings, FieldSpec field) {
    Function<Field, FoundInclusions> analysis = new CachedAnalysis<>(FoundInclusions::of);
    return List.of(
        new Quantity("count", "", x -> analysis.apply(x).count()),
        new Quantity("area-share", "", x -> analysis.apply(x).areaShare()),
        new Quantity("modulus", field.unit(), x -> analysis.apply(x).modulus()),
        new Quantity("background", field.unit(), x -> analysis.apply(x).background()));
  }

  @Override
  public Map<String, Double> fixedQuantities(Settings settings) {
    // The count is never fixed, since inclusions that touch count as one.
    Map<String, Double> fixed = InclusionSettings.fixedModulus(settings);
    Summaries.putIfConstant(fixed, "background", settings.get(InclusionSettings.BACKGROUND), 1);
    return fixed;
  }

  private record Ellipse(double x, double y, double radius, double aspect, double angle) {
    void paint(double[] values, Grid grid, double modulus) {
      double cos = StrictMath.cos(angle);
      double sin = StrictMath.sin(angle);
      double reach = radius * Math.sqrt(Math.max(aspect, 1 / aspect));
      for (int row = 0; row < grid.rows(); row++) {
        double dy = grid.y(row) - y;
        if (Math.abs(dy) > reach) {
          continue;
        }
        for (int column = 0; column < grid.columns(); column++) {
          double dx = grid.x(column) - x;
          double along = dx * cos + dy * sin;
          double across = dy * cos - dx * sin;
          if (along * along / aspect + across * across * aspect <= radius * radius) {
            values[row * grid.columns() + column] = modulus;
          }
        }
      }
    }
  }
}
