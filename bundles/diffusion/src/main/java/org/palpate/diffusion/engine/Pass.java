package org.palpate.diffusion.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.ParameterStore;
import org.palpate.diffusion.ScoreNetwork;

/** A network with weights, ready to run on one thread. */
public final class Pass {
  private final ScoreNetwork blocks;
  private final ParameterStore store;
  private final boolean training;

  Pass(ScoreNetwork blocks, ParameterStore store, boolean training) {
    this.blocks = blocks;
    this.store = store;
    this.training = training;
  }

  /** The estimate, then the features. */
  public NDList encode(NDArray scan) {
    return blocks.encoder().forward(store, new NDList(scan), training);
  }

  /** The denoiser's output; features of a single scan serve the whole batch. */
  public NDArray denoise(NDArray noisy, NDArray logSigma, NDList features) {
    NDList inputs = new NDList(noisy, logSigma.reshape(-1, 1));
    for (NDArray feature : features) {
      Shape wanted = new Shape(noisy.size(0)).addAll(feature.getShape().slice(1));
      inputs.add(feature.size(0) == noisy.size(0) ? feature : feature.broadcast(wanted));
    }
    return blocks.denoiser().forward(store, inputs, training).head();
  }
}
