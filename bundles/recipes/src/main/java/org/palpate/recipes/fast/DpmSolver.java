package org.palpate.recipes.fast;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import java.util.function.BinaryOperator;
import org.palpate.diffusion.recipe.Tensors;

/** DPM-Solver++(2M), algorithm 2 of Lu et al. 2022, with α = 1 and so λ = −ln σ. */
public final class DpmSolver {
  /** D(x, σ). */
  @FunctionalInterface
  public interface Denoiser {
    NDArray apply(NDArray x, double sigma);
  }

  private DpmSolver() {}

  /**
   * A network's D, which takes σ of shape (batch, 1, 1, 1). Each step's scratch is freed at once.
   */
  public static Denoiser of(BinaryOperator<NDArray> network) {
    return (x, sigma) ->
        Tensors.keepingOnlyResult(
            () -> network.apply(x, scalar(x, sigma).broadcast(x.size(0), 1, 1, 1)));
  }

  /** Carries x from the first σ to the last, and ends on D. */
  public static NDArray solve(Denoiser denoiser, NDArray start, double[] sigma) {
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
