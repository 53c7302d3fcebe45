package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.AbstractBlock;
import ai.djl.nn.Activation;
import ai.djl.nn.Parameter;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.LayerNorm;
import ai.djl.training.ParameterStore;
import ai.djl.training.initializer.Initializer;
import ai.djl.training.initializer.UniformInitializer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.diffusion.script.Precision;

/** A block that is built from channels-last layers, whose parameters it owns. */
abstract class Layers extends AbstractBlock implements Precision.Mixed {
  /** A function of one tensor, with weights from the store. */
  @FunctionalInterface
  interface Layer {
    NDArray apply(ParameterStore store, NDArray input);

    default Layer then(Layer next) {
      return (store, x) -> next.apply(store, apply(store, x));
    }
  }

  /** How a layer's weights start. */
  enum Start {
    RANDOM,
    ZERO
  }

  /** The width of σ's embedding. */
  static final int EMBEDDING = 64;

  private static final int FREQUENCIES = 8;
  private static final Shape ONE = new Shape(1, 1);

  private boolean offersBfloat16;

  /** Called by a layer that follows a request for bfloat16. */
  final void offerBfloat16() {
    offersBfloat16 = true;
  }

  @Override
  public final boolean offersBfloat16() {
    return offersBfloat16;
  }

  /** A linear map of the last axis. */
  final Layer linear(String name, int inputs, int outputs, Start start) {
    List<Parameter> weights = linearWeights(name, inputs, outputs, start);
    return (store, x) ->
        Linear.linear(x, value(store, weights.get(0)), value(store, weights.get(1))).head();
  }

  /** A linear map's matrix and bias. */
  final List<Parameter> linearWeights(String name, int inputs, int outputs, Start start) {
    return List.of(
        weight(name + ".weight", initializer(start, inputs), outputs, inputs),
        weight(name + ".bias", Initializer.ZEROS, outputs));
  }

  /** A linear map of the last axis that starts as interpolation to another length. */
  final Layer resampling(String name, int inputs, int outputs) {
    Initializer tents = (manager, shape, type) -> Resizing.tents(manager, inputs, outputs);
    Parameter weight = weight(name, tents, outputs, inputs);
    return (store, x) -> Linear.linear(x, value(store, weight)).head();
  }

  /** A 3 × 3 convolution. The transposes are views, which select the channels-last kernels. */
  final Layer convolution(String name, int inputs, int outputs, Start start) {
    return convolution(name, inputs, outputs, start, 1);
  }

  /** The same with its taps so many pixels apart. */
  final Layer convolution(String name, int inputs, int outputs, Start start, int dilation) {
    Shape reach = new Shape(dilation, dilation);
    List<Parameter> weights = convolutionWeights(name, inputs, outputs, start);
    return (store, x) ->
        Conv2d.conv2d(
                x.transpose(0, 3, 1, 2),
                value(store, weights.get(0)).transpose(0, 3, 1, 2),
                value(store, weights.get(1)),
                ONE,
                reach,
                reach)
            .head()
            .transpose(0, 2, 3, 1);
  }

  /** A 3 × 3 convolution's kernel, channels-last, and bias. */
  final List<Parameter> convolutionWeights(String name, int inputs, int outputs, Start start) {
    return List.of(
        weight(name + ".weight", initializer(start, 9 * inputs), outputs, 3, 3, inputs),
        weight(name + ".bias", Initializer.ZEROS, outputs));
  }

  /** A layer norm's gain and bias. */
  final List<Parameter> normWeights(String name, int channels) {
    return List.of(
        weight(name + ".gain", Initializer.ONES, channels),
        weight(name + ".bias", Initializer.ZEROS, channels));
  }

  /** Layer norm over the channels. */
  final Layer norm(String name, int channels) {
    List<Parameter> weights = normWeights(name, channels);
    return (store, x) ->
        LayerNorm.layerNorm(
                x,
                new Shape(channels),
                value(store, weights.get(0)),
                value(store, weights.get(1)),
                1e-5f)
            .head();
  }

  /** InstanceNorm++ (Song and Ermon 2019), which puts the channels' standardized means back in. */
  final Layer instanceNorm(String name, int channels) {
    Parameter gain = weight(name + ".gain", Initializer.ONES, channels);
    Parameter share = weight(name + ".share", Initializer.ONES, channels);
    Parameter bias = weight(name + ".bias", Initializer.ZEROS, channels);
    return (store, x) -> {
      NDArray tiny = x.getManager().full(new Shape(), 1e-5f);
      NDArray means = overPixels(x);
      NDArray centred = x.sub(means);
      NDArray scale = value(store, gain).div(overPixels(centred.square()).add(tiny).sqrt());
      NDArray standard =
          LayerNorm.layerNorm(
                  means,
                  new Shape(channels),
                  value(store, share),
                  value(store, bias).zerosLike(),
                  1e-5f)
              .head();
      return centred.mul(scale).add(standard.mul(value(store, gain)).add(value(store, bias)));
    };
  }

  /**
   * From ln σ, one for each example, to a vector at one position. A sampler gives all examples the
   * same σ, and then they share one vector.
   */
  final Layer sigmaEmbedding() {
    Layer embed = linear("sigma", 2 * FREQUENCIES, EMBEDDING, Start.RANDOM);
    return (store, logSigma) -> {
      NDArray distinct = isUniform(logSigma) ? Pyramid.crop(logSigma, 0, 1) : logSigma;
      NDArray angles =
          distinct.reshape(-1, 1, 1, 1).mul(logSigma.getManager().linspace(0.15f, 2f, FREQUENCIES));
      return Activation.gelu(embed.apply(store, angles.sin().concat(angles.cos(), 3)));
    };
  }

  /** True if all values are equal and take no gradient. A GPU is not held up to find out. */
  private static boolean isUniform(NDArray tensor) {
    if (tensor.getDevice().isGpu() || tensor.hasGradient()) {
      return false;
    }
    FloatBuffer values = tensor.toByteBuffer(true).asFloatBuffer();
    return IntStream.range(1, values.limit()).allMatch(i -> values.get(i) == values.get(0));
  }

  /** Each channel's mean over all positions. */
  static NDArray overPixels(NDArray x) {
    return x.mean(new int[] {1}, true).mean(new int[] {2}, true);
  }

  /** Adds a learned map, so that the network knows where it is. */
  final Layer position(String name, int rows, int columns, int channels) {
    Parameter map = weight(name, Initializer.ZEROS, rows, columns, channels);
    return (store, x) -> x.add(value(store, map));
  }

  @Override
  public final Shape[] getOutputShapes(Shape[] inputs) {
    try (NDManager manager =
        getDirectParameters().valueAt(0).getArray().getManager().newSubManager()) {
      NDList zeros = new NDList(Stream.of(inputs).map(manager::zeros).toList());
      return forward(new ParameterStore(manager, true), zeros, false).getShapes();
    }
  }

  private Parameter weight(String name, Initializer initializer, long... shape) {
    return addParameter(
        Parameter.builder()
            .setName(name)
            .setType(Parameter.Type.OTHER)
            .optShape(new Shape(shape))
            .optInitializer(initializer)
            .build());
  }

  private static Initializer initializer(Start start, int fanIn) {
    return start == Start.ZERO
        ? Initializer.ZEROS
        : new UniformInitializer((float) Math.sqrt(1.0 / fanIn));
  }

  static NDArray value(ParameterStore store, Parameter parameter) {
    return store.getValue(parameter, store.getManager().getDevice(), false);
  }
}
