package org.palpate.api;

import java.util.random.RandomGenerator;

/**
 * The generator that a prior gets during {@code palpate sample --exact}. Palpate chooses what each
 * call returns, so a draw is a function of a vector of standard normal numbers, one for each call.
 *
 * <p>A prior that takes its numbers from its generator need not know this type. It is for a prior
 * that draws in another process, and so has to pass the numbers on.
 */
@org.osgi.annotation.versioning.ProviderType
public interface SteeredRandom extends RandomGenerator {
  /** Only so many of a draw's numbers can be chosen, and only so many are recorded. */
  int MOST_NUMBERS = 512;

  /** The chosen numbers. Where one is NaN, and after the last, the draw takes a random one. */
  double[] chosen();

  /** The source of the numbers that are not chosen. */
  RandomGenerator unsteered();

  /**
   * Records what the other process took.
   *
   * @param normals the first numbers, chosen or not, each as the standard normal of its quantile
   * @param count how many numbers it took in all
   */
  void took(double[] normals, long count);
}
