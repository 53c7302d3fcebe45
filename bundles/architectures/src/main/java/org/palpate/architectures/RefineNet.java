package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.pooling.Pool;
import ai.djl.training.ParameterStore;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.architectures.Layers.Layer;
import org.palpate.architectures.Layers.Start;

/**
 * The body of NCSNv2's network, channels last. Four stages of residual blocks lead down: the second
 * halves the grid, and the last two dilate instead. Four refining stages (Lin et al. 2017) lead
 * back.
 */
final class RefineNet {
  private static final int STAGES = 4;

  private final Layers owner;
  private final Layer begin;
  private final List<Layer> stages = new ArrayList<>();
  private final List<Refining> refinings = new ArrayList<>();
  private final Layer end;
  private int named;

  /** Joins a stage's output with what the coarser stages made of theirs. */
  private record Refining(Layer own, @Nullable Layer coarser, Layer joined) {}

  RefineNet(Layers owner, int channels, int width) {
    this.owner = owner;
    begin = convolution(channels, width, 1);
    int wide = 2 * width;
    stages.add(residual(width, width, 1).then(residual(width, width, 1)));
    stages.add(halving(width, wide).then(residual(wide, wide, 1)));
    stages.add(residual(wide, wide, 2).then(residual(wide, wide, 2)));
    stages.add(residual(wide, wide, 4).then(residual(wide, wide, 4)));
    refinings.add(refining(width, width, 3));
    refinings.add(refining(wide, width, 1));
    refinings.add(refining(wide, wide, 1));
    refinings.add(new Refining(units(wide, 2), null, pooling(wide).then(units(wide, 1))));
    end = activated(width);
  }

  /** The last features; {@code shift} is added to the first. */
  NDArray apply(ParameterStore store, NDArray input, @Nullable NDArray shift) {
    NDArray x = begin.apply(store, input);
    if (shift != null) {
      x = x.add(shift);
    }
    NDList outputs = new NDList();
    for (Layer stage : stages) {
      x = stage.apply(store, x);
      outputs.add(x);
    }
    for (int stage = STAGES - 1; stage >= 0; stage--) {
      Refining refining = refinings.get(stage);
      NDArray h = refining.own.apply(store, outputs.get(stage));
      if (refining.coarser != null) {
        h = h.add(Resizing.to(refining.coarser.apply(store, x), h.size(1), h.size(2)));
      }
      x = refining.joined.apply(store, h);
    }
    return end.apply(store, x);
  }

  private Refining refining(int inputs, int outputs, int lastUnits) {
    return new Refining(
        units(inputs, 2).then(convolution(inputs, outputs, 1)),
        units(inputs, 2).then(convolution(inputs, outputs, 1)),
        pooling(outputs).then(units(outputs, lastUnits)));
  }

  private Layer branch(int inputs, int outputs, int dilation) {
    return activated(inputs)
        .then(convolution(inputs, inputs, dilation))
        .then(activated(inputs))
        .then(convolution(inputs, outputs, dilation));
  }

  private Layer residual(int inputs, int outputs, int dilation) {
    Layer branch = branch(inputs, outputs, dilation);
    return (store, x) -> x.add(branch.apply(store, x));
  }

  private Layer halving(int inputs, int outputs) {
    Layer branch = branch(inputs, outputs, 1);
    Layer shortcut = owner.linear(name(), inputs, outputs, Start.RANDOM);
    return (store, x) -> Resizing.halve(shortcut.apply(store, x).add(branch.apply(store, x)));
  }

  /** Residual convolution units, which have no norm. */
  private Layer units(int channels, int count) {
    Layer all = (store, x) -> x;
    for (int i = 0; i < count; i++) {
      Layer first = convolution(channels, channels, 1);
      Layer second = convolution(channels, channels, 1);
      all = all.then((store, x) -> x.add(second.apply(store, elu(first.apply(store, elu(x))))));
    }
    return all;
  }

  /** Chained residual pooling. */
  private Layer pooling(int channels) {
    Layer first = convolution(channels, channels, 1);
    Layer second = convolution(channels, channels, 1);
    return (store, input) -> {
      NDArray x = elu(input);
      NDArray path = first.apply(store, greatest(x));
      return x.add(path).add(second.apply(store, greatest(path)));
    };
  }

  private Layer activated(int channels) {
    return owner.instanceNorm(name(), channels).then((store, x) -> elu(x));
  }

  private Layer convolution(int inputs, int outputs, int dilation) {
    return owner.convolution(name(), inputs, outputs, Start.RANDOM, dilation);
  }

  private String name() {
    return "layer" + named++;
  }

  private static NDArray elu(NDArray x) {
    return Activation.elu(x, 1);
  }

  private static NDArray greatest(NDArray x) {
    return Pool.maxPool2d(
            x.transpose(0, 3, 1, 2), new Shape(5, 5), new Shape(1, 1), new Shape(2, 2), false)
        .transpose(0, 2, 3, 1);
  }
}
