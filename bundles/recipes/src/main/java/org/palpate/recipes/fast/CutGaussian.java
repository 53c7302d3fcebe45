package org.palpate.recipes.fast;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;

/** What is left of a Gaussian between two bounds. */
final class CutGaussian {
  // A Gaussian that is centred on a bound and cut there has its mean 0.8 widths inside: 1.1 ln 2.
  static final double SOFTNESS = 1.1;

  private CutGaussian() {}

  /** Its mean, approximately. */
  static NDArray mean(
      NDArray mean, NDArray width, NDArray floor, NDArray ceiling, double softness) {
    NDArray reach = width.mul(scalar(width, softness));
    NDArray up = Activation.softPlus(floor.sub(mean).div(reach));
    NDArray down = Activation.softPlus(mean.sub(ceiling).div(reach));
    return mean.add(reach.mul(up.sub(down)));
  }
}
