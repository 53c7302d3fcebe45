package org.palpate.recipes.fast;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;

/** For each value, two Gaussians with the means a and b and one variance; the logit favours b. */
record Mixture(NDArray a, NDArray b, NDArray logit, NDArray logVariance) {
  /** The mixture's own posterior mean, given a value with noise added. */
  NDArray denoise(NDArray noisy, NDArray noiseVariance) {
    NDArray v = variance();
    NDArray total = v.add(noiseVariance);
    NDArray gap = b.sub(a);
    // ((x̃ − a)² − (x̃ − b)²) / 2, without the cancellation that a large x̃ would cause.
    NDArray evidence = gap.mul(noisy.sub(a.add(b).mul(scalar(noisy, 0.5))));
    NDArray w = Activation.sigmoid(logit.add(evidence.div(total)));
    NDArray mu = a.add(w.mul(gap));
    return mu.add(v.div(total).mul(noisy.sub(mu)));
  }

  /** Either Gaussian's standard deviation, given a value with noise added. */
  NDArray widthLeft(NDArray noiseVariance) {
    NDArray v = variance();
    return v.mul(noiseVariance).div(v.add(noiseVariance)).sqrt();
  }

  private NDArray variance() {
    return logVariance.clip(-30, 10).exp();
  }
}
