package org.palpate.noise;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
  static final Setting<Distribution> SIGMA =
      Setting.distribution("sigma", "The standard deviation as a share of each value").atLeast(0);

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
    Level level = new Level(settings.get(SIGMA), 1);
    return new Multiplied(
        level,
        level.hasDensity()
            ? Optional.of(new GaussianEvidence(level, measurements.spec().size()))
            : Optional.empty());
  }

  private record Multiplied(Level level, Optional<GaussianEvidence> evidence) implements Noise {
    @Override
    public Field apply(Field clean, RandomGenerator random) {
      double sigma = level.sample(random);
      return Field.generate(clean.spec(), i -> clean.get(i) * (1 + sigma * random.nextGaussian()));
    }

    @Override
    public OptionalDouble logLikelihood(Field scan, Field clean) {
      if (evidence.isEmpty()) {
        return OptionalDouble.empty();
      }
      double sumOfSquares = 0;
      int count = 0;
      // The product of the values' sizes is kept as a fraction and a power of 2, to spare the logs.
      double fraction = 1;
      long exponent = 0;
      for (int i = 0; i < scan.size(); i++) {
        double size = Math.abs(clean.get(i));
        double residual = scan.get(i) - clean.get(i);
        if (size == 0 && Math.abs(residual) > 0) {
          return OptionalDouble.of(Double.NEGATIVE_INFINITY);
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
      return OptionalDouble.of(evidence.get().logDensity(sumOfSquares, count) - logSizes);
    }
  }
}
