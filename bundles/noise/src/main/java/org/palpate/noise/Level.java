package org.palpate.noise;

import java.util.random.RandomGenerator;
import org.palpate.api.Distribution;

/** A standard deviation: a number drawn from {@code distribution}, times {@code scale}. */
record Level(Distribution distribution, double scale) {
  double sample(RandomGenerator random) {
    return scale * distribution.sample(random);
  }

  double quantile(double probability) {
    return scale * distribution.quantile(probability);
  }

  /** False when the level can be zero. The scan is then exact, and has no density. */
  boolean hasDensity() {
    return quantile(1e-9) > 0;
  }
}
