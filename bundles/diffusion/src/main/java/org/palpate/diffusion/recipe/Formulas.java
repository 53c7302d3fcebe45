package org.palpate.diffusion.recipe;

import ai.djl.ndarray.NDArray;
import java.util.random.RandomGenerator;
import org.palpate.diffusion.NetworkShapes;

/**
 * A recipe's mathematics for one problem. Fields come and go scaled to [−1, 1], and every tensor
 * has the axes example, channel, row and column. Several threads call the methods at once, and
 * Palpate frees the tensors that a call made.
 */
public interface Formulas {
  /** The optimizer, with its schedule of learning rates and its average of the weights. */
  enum Optimizer {
    /** Muon and Adam, clipped. The rate warms up and decays; the average has a growing memory. */
    MUON,
    /** Plain Adam at a constant rate. The average decays by 0.999 a step. */
    ADAM
  }

  /** The problem that these formulas were made for. */
  Problem problem();

  /** The inputs and outputs that they ask of an architecture. */
  NetworkShapes shapes();

  /** Draws the noise level σ, or the time, of one training example. */
  double drawSigma(RandomGenerator random);

  /** The batch's mean loss. It must not be negative, since losses are compared by their ratio. */
  NDArray loss(BoundNetwork network, Batch batch);

  /**
   * Draws a batch of posterior samples.
   *
   * @param y one scan, as a batch of one
   * @param noise the only source of random numbers; its tensors have one example for each sample
   * @param steps how many times to run the denoiser
   */
  NDArray sample(BoundNetwork network, NDArray y, SamplerNoise noise, int steps);

  /** Draws the noise z for one field. By default its values are independent standard normals. */
  default float[] drawNoise(RandomGenerator random) {
    float[] z = new float[problem().field().size()];
    for (int i = 0; i < z.length; i++) {
      z[i] = (float) random.nextGaussian();
    }
    return z;
  }

  /** How the weights are updated. */
  default Optimizer optimizer() {
    return Optimizer.MUON;
  }
}
