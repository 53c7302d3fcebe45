package org.palpate.diffusion.recipe;

import ai.djl.ndarray.NDArray;

/**
 * The formulas of a recipe whose inputs are {@link Recipe.Inputs#ANY_SIZE}.
 *
 * <p>A scan's first channel is 1 where it was measured, and else 0. A training field has two
 * channels: x, and 1 throughout if the scan was spoiled on purpose. Samples hold x alone.
 */
public interface AnySizeFormulas extends Formulas {
  /** The same formulas for images of another size. */
  AnySizeFormulas on(int rows, int columns);

  /** The logarithm of the odds that a scan is spoiled as some training scans were. */
  double oddsOfSpoiled(BoundNetwork network, NDArray y);
}
