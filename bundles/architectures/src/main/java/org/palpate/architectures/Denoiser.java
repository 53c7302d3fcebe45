package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;
import org.palpate.architectures.Layers.Layer;
import org.palpate.architectures.Layers.Start;
import org.palpate.diffusion.NetworkShapes;

/** From a noisy field, σ and the scan's features to the recipe's output maps. */
final class Denoiser extends Layers {

  private final Pyramid field;
  private final Layer embed;
  private final Layer position;
  private final Layer embedSigma;
  private final UNet body;

  private final Layer output;

  Denoiser(NetworkShapes shapes, Pyramid field, int blocks) {
    this.field = field;
    int width = field.width(0);
    int pixels = field.patch() * field.patch();
    embed = linear("embed", shapes.field().channels() * pixels, width, Start.RANDOM);
    position = position("position", field.rows(0), field.columns(0), width);
    embedSigma = sigmaEmbedding();
    body = new UNet(this, field, 0, blocks, EMBEDDING);

    output = linear("output", width, shapes.outputChannels() * pixels, Start.ZERO);
  }

  @Override
  protected NDList forwardInternal(
      ParameterStore store, NDList inputs, boolean training, PairList<String, Object> unused) {
    NDArray embedding = embedSigma.apply(store, inputs.get(1));
    NDArray x = embed.apply(store, field.toPatches(inputs.head())).add(inputs.get(2));
    NDArray h = body.apply(store, position.apply(store, x), embedding);

    return new NDList(field.toImage(output.apply(store, h)));
  }
}
