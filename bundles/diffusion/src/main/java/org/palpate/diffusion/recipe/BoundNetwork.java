package org.palpate.diffusion.recipe;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import java.util.function.BiFunction;

/** A network that is bound to its weights and to the thread that calls the formulas. */
public interface BoundNetwork {
  /** Runs the encoder. The result holds its estimate, and then the features for the denoiser. */
  NDList encode(NDArray scan);

  /**
   * Runs the denoiser. The features of a single scan serve a whole batch.
   *
   * @param logSigma one number for each example, which tells the network the noise level
   */
  NDArray denoise(NDArray noisy, NDArray logSigma, NDList features);

  /** A copy of these values on the network's device. */
  NDArray tensor(float[] values, Shape shape);

  /**
   * The loop of a sampler: replaces x by {@code step(x, i)} for i from 0 to {@code count - 1}. It
   * frees each step's tensors at once, and ends early when the user cancels.
   */
  NDArray iterate(NDArray start, int count, BiFunction<NDArray, Integer, NDArray> step);
}
