package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;
import org.palpate.architectures.Layers.Layer;
import org.palpate.architectures.Layers.Start;
import org.palpate.diffusion.NetworkShapes;

/** From a scan to a first estimate of the field, and features for the denoiser. */
final class Encoder extends Layers {
  private final Pyramid scan;
  private final Pyramid field;
  private final Layer embed;
  private final Layer position;
  private final UNet body;
  private final Layer bridge;

  private final Layer estimate;
  private final Layer features;

  Encoder(NetworkShapes shapes, Pyramid scan, Pyramid field, int blocks) {
    this.scan = scan;
    this.field = field;
    int width = field.width(0);
    int scanPatch = shapes.scan().channels() * scan.patch() * scan.patch();
    embed = linear("embed", scanPatch, scan.width(0), Start.RANDOM);
    position = position("position", scan.rows(0), scan.columns(0), scan.width(0));
    body = new UNet(this, scan, 0, blocks, 0);
    bridge = Bridge.between(this, scan, field);

    int estimatePatch = shapes.estimateChannels() * field.patch() * field.patch();
    estimate = linear("estimate", width, estimatePatch, Start.ZERO);
    features = linear("features", width, width, Start.RANDOM);
  }

  @Override
  protected NDList forwardInternal(
      ParameterStore store, NDList inputs, boolean training, PairList<String, Object> unused) {
    NDArray x = position.apply(store, embed.apply(store, scan.toPatches(inputs.head())));
    NDArray h = bridge.apply(store, body.apply(store, x, null));

    return new NDList(field.toImage(estimate.apply(store, h)), features.apply(store, h));
  }
}
