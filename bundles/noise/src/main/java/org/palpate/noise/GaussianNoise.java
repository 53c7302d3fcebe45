package org.palpate.noise;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** Adds independent normal noise to every value. */
@Component
public final class GaussianNoise implements NoiseModel {
  static final Setting<Distribution> TRUNCATE =
      Setting.distribution("truncate", "Noise beyond this many standard deviations is drawn again")
          .above(0)
          .optional();

  /** Up to this level, in radians, a phase's residual is the short way round. */
  private static final double WIDEST_PHASE_NOISE = 1;

  @Override
  public String type() {
    return "gaussian";
  }

  @Override
  public String description() {
    return "Independent normal noise on every value";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Levels.SIGMA, Levels.RELATIVE, TRUNCATE);
  }

  @Override
  public Noise configure(Settings settings, Measurements measurements) {
    Levels levels = Levels.of(settings, measurements);
    boolean phase = Scans.isPhase(measurements.spec());
    boolean tractable =
        !phase
            || levels.each().stream()
                .allMatch(level -> level.quantile(0.999) <= WIDEST_PHASE_NOISE);
    return new Added(
        levels, settings.find(TRUNCATE), phase, tractable ? levels.evidence() : Optional.empty());
  }

  private record Added(
      Levels levels,
      Optional<Distribution> truncate,
      boolean phase,
      Optional<List<GaussianEvidence>> evidence)
      implements Noise {
    @Override
    public boolean hasNormalizedLikelihood() {
      return true;
    }

    @Override
    public Field apply(Field clean, RandomGenerator random) {
      IntToDoubleFunction sigma = levels.sample(random);
      double bound = truncate.map(at -> at.sample(random)).orElse(Double.POSITIVE_INFINITY);
      double[] values = clean.values();
      for (int i = 0; i < values.length; i++) {
        values[i] += sigma.applyAsDouble(i) * normalWithin(bound, random);
      }
      return Scans.of(clean.spec(), values);
    }

    /**
     * Ignores the truncation: among thousands of pixels, one past the bound would rule out nearly
     * every draw, and for a real scan even the true specimen.
     */
    @Override
    public OptionalDouble logLikelihood(Field scan, Field clean) {
      if (evidence.isEmpty()) {
        return OptionalDouble.empty();
      }
      double sum = 0;
      for (int k = 0; k < levels.each().size(); k++) {
        sum += logDensity(scan, clean, k * levels.run(), evidence.get().get(k));
      }
      return OptionalDouble.of(sum);
    }

    /** The density of the values that share the level of the one at {@code start}. */
    private double logDensity(Field scan, Field clean, int start, GaussianEvidence density) {
      double sumOfSquares = 0;
      int count = levels.run();
      for (int i = start; i < start + levels.run(); i++) {
        double residual = Scans.residual(scan, clean, i, phase);
        if (Double.isNaN(residual)) {
          count--;
        } else {
          sumOfSquares += residual * residual;
        }
      }
      return density.logDensity(sumOfSquares, count);
    }
  }

  private static double normalWithin(double bound, RandomGenerator random) {
    double value;
    if (bound >= 1) {
      do {
        value = random.nextGaussian();
      } while (Math.abs(value) > bound);
    } else {
      // A narrow bound would reject most normal draws, and few uniform ones.
      do {
        value = bound * (2 * random.nextDouble() - 1);
      } while (random.nextExponential() < value * value / 2);
    }
    return value;
  }
}
