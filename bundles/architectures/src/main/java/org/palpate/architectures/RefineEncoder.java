package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;
import org.palpate.architectures.Layers.Layer;
import org.palpate.architectures.Layers.Start;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;

/**
 * Brings the scan onto the field's grid, to be stacked with x̃. Only for a recipe that wants an
 * estimate does it run a RefineNet of its own.
 */
final class RefineEncoder extends Layers {
  private final TensorShape field;
  private final Layer estimate;
  private final Layer features;

  RefineEncoder(NetworkShapes shapes, int width) {
    field = shapes.field();
    int channels = shapes.scan().channels();
    if (shapes.scoreOnly()) {
      features = (store, x) -> x;
      estimate = linear("estimate", channels, shapes.estimateChannels(), Start.ZERO);
    } else {
      RefineNet body = new RefineNet(this, channels, width);
      features = (store, x) -> body.apply(store, x, null);
      estimate = convolution("estimate", width, shapes.estimateChannels(), Start.ZERO);
    }
  }

  /** How many channels the features have. */
  static int featureChannels(NetworkShapes shapes, int width) {
    return shapes.scoreOnly() ? shapes.scan().channels() : width;
  }

  @Override
  protected NDList forwardInternal(
      ParameterStore store, NDList inputs, boolean training, PairList<String, Object> unused) {
    NDArray h = features.apply(store, inputs.head().transpose(0, 2, 3, 1));
    NDArray placed = Resizing.to(h, field.rows(), field.columns());
    return new NDList(estimate.apply(store, placed).transpose(0, 3, 1, 2), placed);
  }
}
