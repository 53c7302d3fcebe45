package org.palpate.diffusion.recipe;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** Random values for a batch. Each example has its own generator, so batching changes nothing. */
public final class Deviates {
  private Deviates() {}

  /** So many standard normal values from each generator. */
  public static float[] normal(List<RandomGenerator> generators, int size) {
    return of(generators, size, RandomGenerator::nextGaussian);
  }

  /** The same, uniform on [0, 1). */
  public static float[] uniform(List<RandomGenerator> generators, int size) {
    return of(generators, size, RandomGenerator::nextDouble);
  }

  private static float[] of(
      List<RandomGenerator> generators, int size, ToDoubleFunction<RandomGenerator> draw) {
    float[] values = new float[generators.size() * size];
    for (int k = 0; k < generators.size(); k++) {
      RandomGenerator random = generators.get(k);
      for (int i = k * size; i < (k + 1) * size; i++) {
        values[i] = (float) draw.applyAsDouble(random);
      }
    }
    return values;
  }
}
