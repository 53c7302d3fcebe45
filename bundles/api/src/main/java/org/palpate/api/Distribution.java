package org.palpate.api;

import java.util.random.RandomGenerator;

/** A number that a study gives either as a constant or as a distribution. */
@org.osgi.annotation.versioning.ProviderType
public interface Distribution {
  /** The value below which this share of the draws lies; 0 and 1 give the ends of the range. */
  double quantile(double probability);

  /** How a study writes it: a number, or a map such as {@code {uniform: [0, 1]}}. */
  Object notation();

  /** One value. It takes one number from {@code random}, even for a constant. */
  default double sample(RandomGenerator random) {
    // Strictly inside (0, 1), where every quantile is finite.
    return quantile(((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
  }

  /** True when it has one value only. */
  default boolean isConstant() {
    return quantile(0) == quantile(1);
  }

  /** Always this value. */
  static Distribution constant(double value) {
    return new Uniform(value, value);
  }

  /** Evenly spread between two values. */
  static Distribution uniform(double low, double high) {
    return new Uniform(low, high);
  }
}
