package org.palpate.priors;

import static org.palpate.priors.InclusionSettings.BACKGROUND;
import static org.palpate.priors.InclusionSettings.MODULUS;
import static org.palpate.priors.InclusionSettings.RATIO;
import static org.palpate.priors.InclusionSettings.UNIT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.Painter;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** One disc in a uniform background. */
@Component
public final class CircularInclusion implements Prior {
  static final Setting<Distribution> RADIUS =
      Setting.distribution("radius", "The inclusion's radius")
          .unit("length-unit")
          .above(0)
          .orElse(Distribution.constant(0.12));
  static final Setting<Distribution> CENTRE_X =
      Setting.distribution("centre-x", "The centre's distance from the left edge")
          .unit("length-unit")
          .orElse(Distribution.uniform(0.2, 0.8));
  static final Setting<Distribution> CENTRE_Y =
      Setting.distribution("centre-y", "The centre's height above the bottom edge")
          .unit("length-unit")
          .orElse(Distribution.uniform(0.2, 0.8));

  @Override
  public String type() {
    return "circular-inclusion";
  }

  @Override
  public String description() {
    return "One circular inclusion in a uniform background";
  }

  @Override
  public List<Setting<?>> settings() {
    return GridSettings.after(UNIT, BACKGROUND, MODULUS, RATIO, RADIUS, CENTRE_X, CENTRE_Y);
  }

  @Override
  public Source configure(Settings settings) {
    FieldSpec spec = InclusionSettings.spec(settings);
    Grid grid = spec.requireGrid();
    InclusionSettings.Stiffness stiffness = InclusionSettings.stiffness(settings);
    InclusionSettings.warnIfInvisible(settings, RADIUS, grid);
    requireWithinReach(settings, CENTRE_X, grid.width());
    requireWithinReach(settings, CENTRE_Y, grid.height());
    return random -> {
      Map<String, Double> parameters = new LinkedHashMap<>();
      parameters.put(BACKGROUND.name(), settings.get(BACKGROUND).sample(random));
      parameters.put(stiffness.name(), stiffness.distribution().sample(random));
      for (Setting<Distribution> length : List.of(RADIUS, CENTRE_X, CENTRE_Y)) {
        parameters.put(length.name(), settings.get(length).sample(random));
      }
      return new Draw(paint(spec, stiffness, parameters), parameters);
    };
  }

  @Override
  public Optional<Painter> painter(Settings settings, FieldSpec field) {
    InclusionSettings.Stiffness stiffness = InclusionSettings.stiffness(settings);
    return Optional.of(
        new Painter(
            List.of(
                BACKGROUND.name(),
                stiffness.name(),
                RADIUS.name(),
                CENTRE_X.name(),
                CENTRE_Y.name()),
            (parameters, random) -> paint(field, stiffness, parameters)));
  }

  private static Field paint(
      FieldSpec spec, InclusionSettings.Stiffness stiffness, Map<String, Double> parameters) {
    double background = Painter.value(parameters, BACKGROUND.name());
    return new Disc(
            Painter.value(parameters, CENTRE_X.name()),
            Painter.value(parameters, CENTRE_Y.name()),
            Painter.value(parameters, RADIUS.name()),
            stiffness.modulus(Painter.value(parameters, stiffness.name()), background))
        .paint(spec, background);
  }

  @Override
  public List<Quantity> quantities(Settings settings, FieldSpec field) {
    String length = field.requireGrid().unit();
    Function<Field, Disc> fit = new CachedAnalysis<>(DiscFit::of);
    return List.of(
        new Quantity("modulus", field.unit(), x -> fit.apply(x).modulus()),
        new Quantity("diameter", length, x -> 2 * fit.apply(x).radius()),
        new Quantity("centre-x", length, x -> fit.apply(x).x()),
        new Quantity("centre-y", length, x -> fit.apply(x).y()));
  }

  @Override
  public Map<String, Double> fixedQuantities(Settings settings) {
    Map<String, Double> fixed = InclusionSettings.fixedModulus(settings);
    Summaries.putIfConstant(fixed, "diameter", settings.get(RADIUS), 2);
    Summaries.putIfConstant(fixed, "centre-x", settings.get(CENTRE_X), 1);
    Summaries.putIfConstant(fixed, "centre-y", settings.get(CENTRE_Y), 1);
    return fixed;
  }

  private static void requireWithinReach(
      Settings settings, Setting<Distribution> centre, double side) {
    double reach = settings.get(RADIUS).quantile(1);
    Distribution position = settings.get(centre);
    if (position.quantile(1) + reach <= 0 || position.quantile(0) - reach >= side) {
      throw centre.invalid(
          "puts every inclusion outside the specimen, which runs from 0 to " + side);
    }
  }
}
