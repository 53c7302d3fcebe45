package org.palpate.diffusion.engine;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Block;
import ai.djl.training.ParameterStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreNetwork;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.script.Precision;

/**
 * A score network whose weights live outside it, as one flat vector. The optimizer, the weight
 * average and the files then need to know nothing of layers.
 */
public final class Network {
  // Pixels times weights, which a pass's activations roughly follow.
  private static final double PASS_BUDGET = 3e11;

  private final ScoreNetwork blocks;
  private final List<WeightSpec> layout = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final long[] ends;
  private final float[] initial;

  /** Initializes the blocks, with weights that depend on the seed alone. */
  public Network(ScoreNetwork blocks, NetworkShapes shapes, long seed) {
    this.blocks = blocks;
    Engine engine = PyTorch.engine();
    // The engine has one random generator for the whole process; the CPU's is the same everywhere.
    synchronized (Network.class) {
      try (NDManager manager = engine.newBaseManager(Device.cpu())) {
        engine.setRandomSeed((int) Seeds.random(seed, "weights", 0).nextLong());
        initialize(manager, shapes);
        NDList weights = new NDList();
        collect("encoder.", blocks.encoder(), weights);
        collect("denoiser.", blocks.denoiser(), weights);
        ends = weights.stream().mapToLong(NDArray::size).toArray();
        Arrays.parallelPrefix(ends, Long::sum);
        initial = NDArrays.concat(weights).toFloatArray();
      }
    }
  }

  /** The parameters, in the order of the flat vector. */
  public List<WeightSpec> layout() {
    return List.copyOf(layout);
  }

  /** The number of weights. */
  public int size() {
    return initial.length;
  }

  /** About how many examples of this shape one pass can take, in a gigabyte or two. */
  public int examplesPerPass(TensorShape field) {
    return (int)
        Math.max(1, Math.min(1 << 16, PASS_BUDGET / field.rows() / field.columns() / size()));
  }

  /** The weights before any training. */
  public float[] initialWeights() {
    return initial.clone();
  }

  /** True if any of its layers can compute in bfloat16. */
  boolean offersBfloat16() {
    return Stream.of(blocks.encoder(), blocks.denoiser())
        .anyMatch(block -> block instanceof Precision.Mixed mixed && mixed.offersBfloat16());
  }

  /** The network with these weights. Gradients flow back into them. */
  BoundNetwork bind(NetworkThread thread, NDArray flat, boolean training, Precision precision) {
    NDList pieces = flat.split(Arrays.copyOf(ends, ends.length - 1), 0);
    for (int i = 0; i < pieces.size(); i++) {
      List<Long> shape = layout.get(i).shape();
      if (shape.size() != 1) {
        pieces.set(i, pieces.get(i).reshape(new Shape(shape)));
      }
    }
    return new BoundBlocks(blocks, new WeightViews(pieces, positions, precision), training, thread);
  }

  private void initialize(NDManager manager, NetworkShapes shapes) {
    blocks.encoder().initialize(manager, DataType.FLOAT32, shapes.scan().batch(1));
    NDList encoded =
        blocks
            .encoder()
            .forward(
                new ParameterStore(manager, false),
                new NDList(manager.zeros(shapes.scan().batch(1))),
                false);
    List<Shape> inputs = new ArrayList<>(List.of(shapes.field().batch(1), new Shape(1, 1)));
    inputs.addAll(List.of(encoded.subNDList(1).getShapes()));
    blocks.denoiser().initialize(manager, DataType.FLOAT32, inputs.toArray(Shape[]::new));
  }

  private void collect(String prefix, Block block, NDList weights) {
    for (var named : block.getParameters()) {
      NDArray array = named.getValue().getArray();
      positions.put(named.getValue().getId(), layout.size());
      layout.add(
          new WeightSpec(
              prefix + named.getKey(),
              Arrays.stream(array.getShape().getShape()).boxed().toList()));
      weights.add(array.flatten());
    }
  }
}
