package org.palpate.duallayer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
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

/** One uniform layer on another. */
@Component
public final class Layers implements Prior {
  static final Setting<String> UNIT = Setting.text("unit", "The moduli's unit").orElse("kPa");
  static final Setting<Distribution> TOP =
      Setting.distribution("top-modulus", "The upper layer's modulus").unit("unit").above(0);
  static final Setting<Distribution> BOTTOM =
      Setting.distribution("bottom-modulus", "The lower layer's modulus").unit("unit").above(0);
  static final Setting<Distribution> INTERFACE =
      Setting.distribution("interface-height", "The interface's height above the bottom edge")
          .unit("length-unit");
  static final Setting<Distribution> FACTOR =
      Setting.distribution("modulus-factor", "Multiplies a modulus; drawn for each layer")
          .above(0)
          .orElse(Distribution.constant(1));
  static final Setting<Distribution> SHIFT =
      Setting.distribution("interface-shift", "Moves the interface upward")
          .unit("length-unit")
          .orElse(Distribution.constant(0));
  static final Setting<Settings> MODEL_ERROR =
      Setting.group(
              "model-error",
              "How the true specimen differs from the one that is simulated",
              List.of(FACTOR, SHIFT))
          .optional();

  /** The share of an unbounded distribution that may lie beyond each edge. */
  private static final double TAIL = 1e-4;

  @Override
  public String type() {
    return "layers";
  }

  @Override
  public String description() {
    return "Two uniform layers with a level interface";
  }

  @Override
  public List<Setting<?>> settings() {
    return GridSettings.after(UNIT, TOP, BOTTOM, INTERFACE, MODEL_ERROR);
  }

  @Override
  public Source configure(Settings settings) {
    Grid grid = GridSettings.grid(settings);
    if (grid.rows() < 3) {
      throw GridSettings.ROWS.invalid("must be at least 3, for two layers and their interface");
    }
    double lowest = trueHeight(settings, TAIL);
    double highest = trueHeight(settings, 1 - TAIL);
    if (lowest <= 0 || highest >= grid.height()) {
      throw INTERFACE.invalid(
          String.format(
              Locale.ROOT,
              "runs from %.3g to %.3g with any model error, but must stay between 0 and %s",
              lowest,
              highest,
              grid.height()));
    }
    FieldSpec spec = FieldSpec.image(grid, settings.get(UNIT), "modulus");
    return random -> draw(settings, spec, random);
  }

  private static Draw draw(Settings settings, FieldSpec spec, RandomGenerator random) {
    Strata simulated =
        new Strata(
            settings.get(TOP).sample(random),
            settings.get(BOTTOM).sample(random),
            settings.get(INTERFACE).sample(random));
    return withModelError(settings, spec, simulated, random);
  }

  @Override
  public Optional<Painter> painter(Settings settings, FieldSpec field) {
    return Optional.of(
        new Painter(
            List.of(TOP.name(), BOTTOM.name(), INTERFACE.name()),
            (drawn, random) -> {
              Strata simulated =
                  new Strata(
                      Painter.value(drawn, TOP.name()),
                      Painter.value(drawn, BOTTOM.name()),
                      Painter.value(drawn, INTERFACE.name()));
              return withModelError(settings, field, simulated, random).field();
            }));
  }

  private static Draw withModelError(
      Settings settings, FieldSpec spec, Strata simulated, RandomGenerator random) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    parameters.put(TOP.name(), simulated.top());
    parameters.put(BOTTOM.name(), simulated.bottom());
    parameters.put(INTERFACE.name(), simulated.height());
    if (settings.find(MODEL_ERROR).isEmpty()) {
      return new Draw(simulated.paint(spec), parameters);
    }
    Settings error = settings.get(MODEL_ERROR);
    double topFactor = error.get(FACTOR).sample(random);
    double bottomFactor = error.get(FACTOR).sample(random);
    double shift = error.get(SHIFT).sample(random);
    parameters.put("top-factor", topFactor);
    parameters.put("bottom-factor", bottomFactor);
    parameters.put(SHIFT.name(), shift);
    Strata truth =
        new Strata(
            simulated.top() * topFactor,
            simulated.bottom() * bottomFactor,
            simulated.height() + shift);
    return new Draw(truth.paint(spec), parameters, simulated.paint(spec));
  }

  @Override
  public List<Quantity> quantities(Settings settings, FieldSpec field) {
    double lowest = trueHeight(settings, TAIL);
    double highest = trueHeight(settings, 1 - TAIL);
    Function<Field, Strata> fit = x -> StrataFit.of(x, lowest, highest);
    return List.of(
        new Quantity(TOP.name(), field.unit(), x -> fit.apply(x).top()),
        new Quantity(BOTTOM.name(), field.unit(), x -> fit.apply(x).bottom()),
        new Quantity(INTERFACE.name(), field.requireGrid().unit(), x -> fit.apply(x).height()));
  }

  private static double trueHeight(Settings settings, double probability) {
    return settings.get(INTERFACE).quantile(probability)
        + settings.find(MODEL_ERROR).orElse(Settings.empty()).get(SHIFT).quantile(probability);
  }
}
