package org.palpate.diffusion.fast;

import static org.palpate.diffusion.engine.Torch.scalar;

import ai.djl.ndarray.NDArray;

/** DPM-Solver++(2M), algorithm 2 of Lu et al. 2022, with α = 1 and so λ = −ln σ. */
final class DpmSolver {
  /** D(x, σ). */
  @FunctionalInterface
  interface Denoiser {
    NDArray apply(NDArray x, double sigma);
  }

  private DpmSolver() {}

  /** Carries x from the first σ to the last, and ends on D. */
  static NDArray solve(Denoiser denoiser, NDArray start, double[] sigma) {
    NDArray x = start;
    NDArray denoised = denoiser.apply(x, sigma[0]);
    NDArray previous = denoised;
    for (int i = 1; i < sigma.length; i++) {
      double h = Math.log(sigma[i - 1] / sigma[i]);
      double r = i == 1 ? 1 : Math.log(sigma[i - 2] / sigma[i - 1]) / h;
      NDArray d = denoised.add(denoised.sub(previous).mul(scalar(x, 1 / (2 * r))));
      x = d.add(x.sub(d).mul(scalar(x, Math.exp(-h))));
      previous = denoised;
      denoised = denoiser.apply(x, sigma[i]);
    }
    return denoised;
  }
}
