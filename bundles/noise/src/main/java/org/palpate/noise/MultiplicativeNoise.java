package org.palpate.noise;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.InputException;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** Multiplies every value by an independent normal factor around 1. */
@Component
public final class MultiplicativeNoise implements NoiseModel {
  static final Setting<List<Distribution>> SIGMA =
      Setting.perChannel("sigma", "The standard deviation as a share of each value").atLeast(0);

  @Override
  public String type() {
    return "multiplicative";
  }

  @Override
  public String description() {
    return "Normal noise in proportion to each value";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SIGMA);
  }

  @Override
  public Noise configure(Settings settings, Measurements measurements) {
    if (Scans.isPhase(measurements.spec())) {
      throw new InputException(
          "multiplicative noise has no meaning for a wrapped phase, which has no size: use gaussian");
    }
    Levels levels = Levels.of(settings, SIGMA, 1, measurements.spec());
    return new Multiplied(levels, levels.evidence());
  }

  private record Multiplied(Levels levels, Optional<List<GaussianEvidence>> evidence)
      implements Noise {
    @Override
    public boolean hasNormalizedLikelihood() {
      return true;
    }

    @Override
    public Field apply(Field clean, RandomGenerator random) {
      IntToDoubleFunction sigma = levels.sample(random);
      return Field.generate(
          clean.spec(), i -> clean.get(i) * (1 + sigma.applyAsDouble(i) * random.nextGaussian()));
    }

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
      int count = 0;
      // The product of the values' sizes is kept as a fraction and a power of 2, to spare the logs.
      double fraction = 1;
      long exponent = 0;
      for (int i = start; i < start + levels.run(); i++) {
        double size = Math.abs(clean.get(i));
        double residual = scan.get(i) - clean.get(i);
        if (size == 0 && Math.abs(residual) > 0) {
          return Double.NEGATIVE_INFINITY;
        }
        if (size > 0 && !Double.isNaN(residual)) {
          double relative = residual / size;
          sumOfSquares += relative * relative;
          count++;
          fraction *= size;
          if (fraction < 1e-50 || fraction > 1e50) {
            int power = Math.getExponent(fraction);
            fraction = Math.scalb(fraction, -power);
            exponent += power;
          }
        }
      }
      double logSizes = Math.log(fraction) + (double) exponent * Math.log(2);
      return density.logDensity(sumOfSquares, count) - logSizes;
    }
  }
}
