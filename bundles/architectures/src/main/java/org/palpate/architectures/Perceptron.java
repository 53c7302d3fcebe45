package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.architectures.Layers.Layer;
import org.palpate.architectures.Layers.Start;
import org.palpate.diffusion.TensorShape;

/** A residual multilayer perceptron, as the encoder or, with σ and features, as the denoiser. */
final class Perceptron extends Layers {
  private final TensorShape output;
  private final Layer in;
  private final Layer out;
  private final List<ResidualBlock> blocks = new ArrayList<>();
  private final @Nullable Layer sigma;

  Perceptron(TensorShape input, TensorShape output, int width, int count, boolean denoises) {
    this.output = output;
    in = linear("embed", input.size(), width, Start.RANDOM);
    sigma = denoises ? sigmaEmbedding() : null;
    for (int i = 0; i < count; i++) {
      blocks.add(
          new ResidualBlock(this, "block" + i, width, width, false, denoises ? EMBEDDING : 0));
    }
    out = linear("output", width, output.size(), Start.ZERO);
  }

  @Override
  protected NDList forwardInternal(
      ParameterStore store, NDList inputs, boolean training, PairList<String, Object> unused) {
    long count = inputs.head().size(0);
    NDArray h = in.apply(store, inputs.head().reshape(count, 1, 1, -1));
    NDArray embedding = sigma == null ? null : sigma.apply(store, inputs.get(1));
    if (sigma != null) {
      h = h.add(inputs.get(2));
    }
    for (ResidualBlock block : blocks) {
      h = block.apply(store, h, embedding);
    }
    NDArray maps = out.apply(store, h).reshape(output.batch(count));
    return sigma == null ? new NDList(maps, h) : new NDList(maps);
  }
}
