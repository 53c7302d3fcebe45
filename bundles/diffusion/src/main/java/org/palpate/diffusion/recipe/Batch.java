package org.palpate.diffusion.recipe;

import ai.djl.ndarray.NDArray;

/**
 * The examples of one training step.
 *
 * @param x the fields
 * @param y their noisy scans
 * @param z noise in the fields' shape, from {@link Formulas#drawNoise}
 * @param sigma the noise levels from {@link Formulas#drawSigma}, of shape (batch, 1, 1, 1)
 */
public record Batch(NDArray x, NDArray y, NDArray z, NDArray sigma) {}
