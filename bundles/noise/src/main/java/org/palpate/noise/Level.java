package org.palpate.noise;

import java.util.random.RandomGenerator;
import org.palpate.api.Distribution;
import org.palpate.api.Measurements;
import org.palpate.api.Setting;
import org.palpate.api.Settings;

/** A standard deviation: a number drawn from {@code distribution}, times {@code scale}. */
record Level(Distribution distribution, double scale) {
  static final Setting<Distribution> SIGMA =
      Setting.distribution("sigma", "The standard deviation, in the measurement's unit")
          .atLeast(0)
          .optional();
  static final Setting<Distribution> RELATIVE =
      Setting.distribution(
              "relative", "The standard deviation as a share of the dataset's largest value")
          .atLeast(0)
          .optional();

  /** The level that exactly one of the two settings gives. */
  static Level of(Settings settings, Measurements measurements) {
    boolean absolute = settings.find(SIGMA).isPresent();
    if (absolute == settings.find(RELATIVE).isPresent()) {
      throw absolute
          ? RELATIVE.invalid("cannot be given with sigma: keep one of them")
          : SIGMA.invalid("is missing: give either sigma or relative");
    }
    return absolute
        ? new Level(settings.get(SIGMA), 1)
        : new Level(settings.get(RELATIVE), measurements.largest());
  }

  double sample(RandomGenerator random) {
    return scale * distribution.sample(random);
  }

  double quantile(double probability) {
    return scale * distribution.quantile(probability);
  }

  /** False when the scan may well be exact, and so has no density. */
  boolean hasDensity() {
    return quantile(1e-9) > 0;
  }
}
