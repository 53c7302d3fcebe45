package org.palpate.api;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** What the scanner does to a noise-free measurement. */
public interface NoiseModel extends Extension {
  /** Prepares the noise. Throws {@link InputException} when the settings cannot work. */
  Noise configure(Settings settings, Measurements measurements);

  /** A configured noise model. Several threads call it at once. */
  @FunctionalInterface
  interface Noise {
    /** One scan of {@code clean}, with the same spec. NaN means "not measured". */
    Field apply(Field clean, RandomGenerator random);

    /**
     * The logarithm of p(scan | clean) over the scan's measured values, up to a constant that does
     * not depend on {@code clean}; empty where the model has no likelihood.
     */
    default OptionalDouble logLikelihood(Field scan, Field clean) {
      return OptionalDouble.empty();
    }

    /**
     * True when {@link #logLikelihood} leaves out no constant. Only then can the evidence of a scan
     * be compared with that under other noise.
     */
    default boolean hasNormalizedLikelihood() {
      return false;
    }

    /** True when it only hides values, whatever they are, and so leaves a likelihood as it is. */
    default boolean onlyHides() {
      return false;
    }

    /** True when it draws nothing at random, so that the next model's likelihood still serves. */
    default boolean isDeterministic() {
      return false;
    }
  }
}
