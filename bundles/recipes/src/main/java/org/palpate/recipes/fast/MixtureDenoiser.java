package org.palpate.recipes.fast;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Constants;

/**
 * D(x̃, σ) for encoded scans. The network describes each pixel by a {@link Mixture}. Sharp edges
 * and smooth values both come out of its formula, so the network need not learn either.
 */
final class MixtureDenoiser {
  static final Constants DEFAULTS =
      Constants.NONE
          .with("typical-spread", 0.25)
          // Sharp edges need large logits, which small output weights should reach early.
          .with("logit-gain", 4)
          .with("doubt-gain", 8)
          .with("first-mode", 1)
          .with("first-log-variance", -4);

  private final BoundNetwork network;
  private final Constants constants;
  private final NDList features;
  private final NDArray estimate;
  private final NDArray firstLogit;
  private final NDArray doubt;

  MixtureDenoiser(BoundNetwork network, NDArray scan, Constants constants) {
    this.constants = constants;
    this.network = network;
    NDList encoded = network.encode(scan);
    features = encoded.subNDList(1);
    NDList maps = encoded.head().split(3, 1);
    NDArray a = maps.get(0).sub(scalar(scan, constants.get("first-mode")));
    NDArray b = maps.get(1).add(scalar(scan, constants.get("first-mode")));
    firstLogit = maps.get(2).mul(scalar(scan, constants.get("logit-gain")));
    NDArray w = Activation.sigmoid(firstLogit);
    estimate = a.add(w.mul(b.sub(a)));
    doubt = w.sub(w.square()).mul(scalar(scan, constants.get("doubt-gain"))).stopGradient();
  }

  static NetworkShapes shapes(TensorShape scan, TensorShape field) {
    return new NetworkShapes(
        scan,
        field.withChannels(2 * field.channels()),
        3 * field.channels(),
        4 * field.channels(),
        false);
  }

  /** The encoder's own estimate m of the posterior mean. */
  NDArray estimate() {
    return estimate;
  }

  /** How far one scan's samples lie from m, if each pixel is either −1 or 1. */
  double doubtfulDistance() {
    return Math.sqrt(4 * doubt.sum().getFloat() / constants.get("doubt-gain"));
  }

  /** E[x | x̃, y], with σ of shape (batch, 1, 1, 1). */
  NDArray denoise(NDArray noisy, NDArray sigma) {
    NDArray noiseVariance = sigma.square();
    double typical = constants.get("typical-spread");
    NDArray spread = noiseVariance.add(scalar(sigma, typical * typical)).sqrt();
    NDArray surprise = noisy.sub(estimate.stopGradient()).div(spread);
    // Where the encoder is sure, x̃ holds only noise. Shown the doubtful pixels apart, the network
    // learns how they move together, and so gets the spread of an edge's position right.
    NDArray input = surprise.concat(surprise.mul(doubt), 1);
    NDList maps = network.denoise(input, sigma.log(), features).split(4, 1);

    NDArray a = maps.get(0).sub(scalar(sigma, constants.get("first-mode")));
    NDArray b = maps.get(1).add(scalar(sigma, constants.get("first-mode")));
    NDArray logit = maps.get(2).mul(scalar(sigma, constants.get("logit-gain"))).add(firstLogit);
    NDArray logVariance = maps.get(3).add(scalar(sigma, constants.get("first-log-variance")));
    return new Mixture(a, b, logit, logVariance).denoise(noisy, noiseVariance);
  }
}
