package org.palpate.priors;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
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

/** A stationary, isotropic Gaussian random field, or its exponential. */
@Component
public final class GaussianField implements Prior {
  enum Covariance {
    MATERN,
    SQUARED_EXPONENTIAL
  }

  static final Setting<String> UNIT = Setting.text("unit", "The values' unit").orElse("kPa");
  static final Setting<Distribution> MEAN =
      Setting.distribution("mean", "The mean of a pixel's value, even when log-normal")
          .unit("unit")
          .orElse(Distribution.constant(1));
  static final Setting<Distribution> SD =
      Setting.distribution("sd", "The standard deviation of a pixel's value, even when log-normal")
          .unit("unit")
          .atLeast(0)
          .orElse(Distribution.constant(0.1));
  static final Setting<Distribution> LENGTH =
      Setting.distribution("length", "The correlation length")
          .unit("length-unit")
          .above(0)
          .orElse(Distribution.constant(0.2));
  static final Setting<Covariance> COVARIANCE =
      Setting.choice("covariance", "How correlation falls with distance", Covariance.class)
          .orElse(Covariance.MATERN);
  static final Setting<Distribution> SMOOTHNESS =
      Setting.distribution("smoothness", "Matérn's ν: 0.5 is rough, 2.5 smooth")
          .above(0)
          .atMost(1000)
          .orElse(Distribution.constant(2.5));
  static final Setting<Boolean> LOG_NORMAL =
      Setting.flag("log-normal", "The logarithm is Gaussian, so that all values are positive")
          .orElse(false);

  @Override
  public String type() {
    return "gaussian-field";
  }

  @Override
  public String description() {
    return "A Matérn or squared-exponential random field, optionally log-normal";
  }

  @Override
  public List<Setting<?>> settings() {
    return GridSettings.after(UNIT, MEAN, SD, LENGTH, COVARIANCE, SMOOTHNESS, LOG_NORMAL);
  }

  @Override
  public Source configure(Settings settings) {
    boolean logNormal = settings.get(LOG_NORMAL);
    Distribution mean = settings.get(MEAN);
    if (logNormal && (mean.quantile(0) < 0 || mean.quantile(1) <= 0)) {
      throw MEAN.invalid("must be above 0: it is the mean of the values, not of their logarithm");
    }
    FieldSpec spec =
        FieldSpec.image(GridSettings.grid(settings), settings.get(UNIT), "modulus")
            .withKind(logNormal ? FieldSpec.Kind.LOG : FieldSpec.Kind.LINEAR);
    return random -> draw(settings, spec, random);
  }

  @Override
  public List<Quantity> quantities(Settings settings, FieldSpec field) {
    return Summaries.of(field);
  }

  private static Draw draw(Settings settings, FieldSpec spec, RandomGenerator random) {
    Grid grid = spec.requireGrid();
    double mean = settings.get(MEAN).sample(random);
    double sd = settings.get(SD).sample(random);
    double length = settings.get(LENGTH).sample(random);
    Map<String, Double> parameters = new LinkedHashMap<>();
    parameters.put(MEAN.name(), mean);
    parameters.put(SD.name(), sd);
    parameters.put(LENGTH.name(), length);
    List<Layer> layers = List.of(new Layer(length, 1));
    if (settings.get(COVARIANCE) == Covariance.MATERN) {
      double smoothness = settings.get(SMOOTHNESS).sample(random);
      parameters.put(SMOOTHNESS.name(), smoothness);
      layers = Matern.layers(smoothness, length, Math.min(grid.rowSpacing(), grid.columnSpacing()));
    }
    double[] standard = new double[grid.pixels()];
    layers.forEach(layer -> layer.addTo(standard, grid, random));
    if (spec.kind() == FieldSpec.Kind.LINEAR) {
      return new Draw(Field.generate(spec, i -> mean + sd * standard[i]), parameters);
    }
    double logSd = Math.sqrt(StrictMath.log1p((sd / mean) * (sd / mean)));
    return new Draw(
        Field.generate(spec, i -> mean * StrictMath.exp(logSd * (standard[i] - logSd / 2))),
        parameters);
  }
}
