package org.palpate.diffusion.recipe;

import ai.djl.ndarray.NDArray;

/**
 * Fresh random tensors in the shape of a batch of fields. Each sample has its own generator, so a
 * sample does not depend on the batch that it is drawn in.
 */
public interface SamplerNoise {
  /** The noise z of {@link Formulas#drawNoise}, which by default is standard normal. */
  NDArray gaussian();

  /** Values that are uniform on [0, 1). */
  NDArray uniform();
}
