package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;
import org.jspecify.annotations.Nullable;
import org.palpate.architectures.Layers.Layer;
import org.palpate.architectures.Layers.Start;
import org.palpate.diffusion.NetworkShapes;

/** A RefineNet on x̃ and the scan. As in NCSNv2 it is blind to σ, unless the recipe needs that. */
final class RefineDenoiser extends Layers {
  private final RefineNet body;
  private final Layer output;
  private final @Nullable Layer sigma;

  RefineDenoiser(NetworkShapes shapes, int width) {
    body =
        new RefineNet(
            this, shapes.field().channels() + RefineEncoder.featureChannels(shapes, width), width);
    output = convolution("output", width, shapes.outputChannels(), Start.ZERO);
    sigma =
        shapes.scoreOnly()
            ? null
            : sigmaEmbedding().then(linear("sigma.shift", EMBEDDING, width, Start.RANDOM));
  }

  @Override
  protected NDList forwardInternal(
      ParameterStore store, NDList inputs, boolean training, PairList<String, Object> unused) {
    NDArray stacked = inputs.head().transpose(0, 2, 3, 1).concat(inputs.get(2), 3);
    NDArray h =
        body.apply(store, stacked, sigma == null ? null : sigma.apply(store, inputs.get(1)));
    return new NDList(output.apply(store, h).transpose(0, 3, 1, 2));
  }
}
