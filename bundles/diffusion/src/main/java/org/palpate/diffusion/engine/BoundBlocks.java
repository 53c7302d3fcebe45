package org.palpate.diffusion.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.ParameterStore;
import java.util.function.BiFunction;
import org.palpate.diffusion.ScoreNetwork;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Tensors;

/** An architecture's blocks with the weights and the thread of one task. */
record BoundBlocks(
    ScoreNetwork blocks, ParameterStore store, boolean training, NetworkThread thread)
    implements BoundNetwork {
  @Override
  public NDList encode(NDArray scan) {
    return blocks.encoder().forward(store, new NDList(scan), training);
  }

  @Override
  public NDArray denoise(NDArray noisy, NDArray logSigma, NDList features) {
    NDList inputs = new NDList(noisy, logSigma.reshape(-1, 1));
    for (NDArray feature : features) {
      Shape wanted = new Shape(noisy.size(0)).addAll(feature.getShape().slice(1));
      inputs.add(feature.size(0) == noisy.size(0) ? feature : feature.broadcast(wanted));
    }
    return blocks.denoiser().forward(store, inputs, training).head();
  }

  @Override
  public NDArray tensor(float[] values, Shape shape) {
    return thread.copyOf(values, shape);
  }

  @Override
  public NDArray iterate(NDArray start, int count, BiFunction<NDArray, Integer, NDArray> step) {
    // The loop frees each x that it replaces, so it works on a copy of the caller's.
    NDArray x = start.duplicate();
    for (int i = 0; i < count; i++) {
      thread.stopIfCancelled();
      int index = i;
      try (NDArray before = x) {
        // A step may return its argument or one of the caller's tensors; a copy is safe to free.
        x = Tensors.keepingOnlyResult(() -> step.apply(before, index).duplicate());
      }
    }
    return x;
  }
}
