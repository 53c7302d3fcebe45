package org.palpate.diffusion.fast;

import static org.palpate.diffusion.engine.Torch.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Pass;

/**
 * D(x̃, σ) for encoded scans. The network describes each pixel by a {@link Mixture}. Sharp edges
 * and smooth values both come out of its formula, so the network need not learn either.
 */
final class MixtureDenoiser {
  private static final double TYPICAL_SPREAD = 0.25;
  // Sharp edges need large logits, which small output weights should reach early.
  private static final double LOGIT_GAIN = 4;

  private static final double DOUBT_GAIN = 8;
  private static final double FIRST_LOG_VARIANCE = -4;

  private final Pass network;
  private final NDList features;
  private final NDArray estimate;
  private final NDArray firstLogit;
  private final NDArray doubt;

  MixtureDenoiser(Pass network, NDArray scan) {
    this.network = network;
    NDList encoded = network.encode(scan);
    features = encoded.subNDList(1);
    NDList maps = encoded.head().split(3, 1);
    NDArray a = maps.get(0).sub(scalar(scan, 1));
    NDArray b = maps.get(1).add(scalar(scan, 1));
    firstLogit = maps.get(2).mul(scalar(scan, LOGIT_GAIN));
    NDArray w = Activation.sigmoid(firstLogit);
    estimate = a.add(w.mul(b.sub(a)));
    doubt = w.sub(w.square()).mul(scalar(scan, DOUBT_GAIN)).stopGradient();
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

  /** E[x | x̃, y], with σ of shape (batch, 1, 1, 1). */
  NDArray denoise(NDArray noisy, NDArray sigma) {
    NDArray noiseVariance = sigma.square();
    NDArray spread = noiseVariance.add(scalar(sigma, TYPICAL_SPREAD * TYPICAL_SPREAD)).sqrt();
    NDArray surprise = noisy.sub(estimate.stopGradient()).div(spread);
    // Where the encoder is sure, x̃ holds only noise. Shown the doubtful pixels apart, the network
    // learns how they move together, and so gets the spread of an edge's position right.
    NDArray input = surprise.concat(surprise.mul(doubt), 1);
    NDList maps = network.denoise(input, sigma.log(), features).split(4, 1);

    NDArray a = maps.get(0).sub(scalar(sigma, 1));
    NDArray b = maps.get(1).add(scalar(sigma, 1));
    NDArray logit = maps.get(2).mul(scalar(sigma, LOGIT_GAIN)).add(firstLogit);
    NDArray logVariance = maps.get(3).add(scalar(sigma, FIRST_LOG_VARIANCE));
    return new Mixture(a, b, logit, logVariance).denoise(noisy, noiseVariance);
  }
}
