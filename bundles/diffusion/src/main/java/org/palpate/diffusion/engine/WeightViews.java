package org.palpate.diffusion.engine;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Parameter;
import ai.djl.training.ParameterStore;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.palpate.diffusion.script.Precision;

/** Gives a network's blocks their parameters as views of the flat vector. */
final class WeightViews extends ParameterStore implements Precision.Request {
  private final NDList views;
  private final Map<String, Integer> positions;
  private final Precision precision;

  /** {@code positions} leads from a parameter's id to its view. */
  WeightViews(NDList views, Map<String, Integer> positions, Precision precision) {
    super(views.head().getManager(), false);
    this.views = views;
    this.positions = positions;
    this.precision = precision;
  }

  @Override
  public @Nullable NDArray getValue(
      @Nullable Parameter parameter, Device device, boolean forTraining) {
    return parameter == null
        ? null
        : views.get(Objects.requireNonNull(positions.get(parameter.getId())));
  }

  @Override
  public Precision precision() {
    return precision;
  }
}
