package org.palpate.diffusion.fast;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import java.util.List;
import org.palpate.diffusion.engine.Torch;

/** The least and the greatest value of each entry of a normalized vector. */
public record Bounds(List<Float> floors, List<Float> ceilings) {
  // A Gaussian that is centred on a bound and cut there has its mean 0.8 widths inside: 1.1 ln 2.
  static final double SOFTNESS = 1.1;

  /** About the mean of what is left of a Gaussian between two bounds. */
  static NDArray cut(NDArray mean, NDArray width, NDArray floor, NDArray ceiling, double softness) {
    NDArray reach = width.mul(Torch.scalar(width, softness));
    NDArray up = Activation.softPlus(floor.sub(mean).div(reach));
    NDArray down = Activation.softPlus(mean.sub(ceiling).div(reach));
    return mean.add(reach.mul(up.sub(down)));
  }
}
