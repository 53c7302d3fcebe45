package org.palpate.noise;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.api.NumericArray;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/**
 * Adds smooth normal noise, with the correlation exp(−r² / 2ℓ²) within each channel. It has no
 * likelihood, since that covariance is singular to rounding once ℓ spans a few pixels.
 */
@Component
public final class CorrelatedNoise implements NoiseModel {
  static final Setting<Distribution> LENGTH =
      Setting.distribution("length", "The correlation length; for a vector, in entries")
          .unit("length-unit")
          .above(0);

  @Override
  public String type() {
    return "correlated";
  }

  @Override
  public String description() {
    return "Normal noise that neighbouring pixels share";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Levels.SIGMA, Levels.RELATIVE, LENGTH);
  }

  @Override
  public Noise configure(Settings settings, Measurements measurements) {
    Levels levels = Levels.of(settings, measurements);
    FieldSpec spec = measurements.spec();
    Grid grid =
        spec.grid() == null
            ? new Grid(1, spec.size(), spec.size(), 1, "", Grid.Site.CELLS)
            : spec.requireGrid();
    if (Math.max(grid.rows(), grid.columns()) > Correlation.MOST_POINTS) {
      throw new InputException(
          "correlated noise takes at most %s values along an axis, but the measurement is %s"
              .formatted(Correlation.MOST_POINTS, NumericArray.describe(spec.shape())));
    }
    Distribution length = settings.get(LENGTH);
    Optional<Correlation> constant =
        length.isConstant()
            ? Optional.of(new Correlation(grid, length.quantile(0.5)))
            : Optional.empty();
    return (clean, random) -> {
      IntToDoubleFunction sigma = levels.sample(random);
      double drawn = length.sample(random);
      Correlation correlation = constant.orElseGet(() -> new Correlation(grid, drawn));
      double[] values = clean.values();
      int next = 0;
      while (next < values.length) {
        for (double[] row : correlation.draw(random)) {
          for (double standard : row) {
            values[next] += sigma.applyAsDouble(next) * standard;
            next++;
          }
        }
      }
      return Scans.of(clean.spec(), values);
    };
  }
}
