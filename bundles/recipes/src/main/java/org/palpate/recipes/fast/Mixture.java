package org.palpate.recipes.fast;

import ai.djl.ndarray.NDArray;
import org.palpate.diffusion.script.TorchScript;

/** For each value, two Gaussians with the means a and b and one variance; the logit favours b. */
record Mixture(NDArray a, NDArray b, NDArray logit, NDArray logVariance) {
  private static final TorchScript DENOISE =
      new TorchScript(
          "noisy, noise_variance, a, b, logit, v",
          """
          total = v + noise_variance
          gap = b - a
          # ((noisy - a)^2 - (noisy - b)^2) / 2, without the cancellation of a large noisy value.
          evidence = gap * (noisy - torch.add(a, gap, alpha=0.5))
          w = torch.addcdiv(logit, evidence, total).sigmoid_()
          return torch.lerp(torch.addcmul(a, w, gap), noisy, v / total)
          """);

  /** The mixture's own posterior mean, given a value with noise added. */
  NDArray denoise(NDArray noisy, NDArray noiseVariance) {
    return DENOISE.apply(noisy, noiseVariance, a, b, logit, variance());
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
