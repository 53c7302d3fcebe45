package org.palpate.diffusion.training;

import static org.palpate.diffusion.recipe.Tensors.scalar;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.palpate.diffusion.engine.NetworkThread;
import org.palpate.diffusion.engine.NetworkThreads;
import org.palpate.diffusion.engine.PyTorch;
import org.palpate.diffusion.engine.WeightSpec;

/**
 * Muon (Jordan et al. 2024): a weight matrix moves along its momentum, with all singular values set
 * to about one. The step is scaled to about the size of Adam's, so one learning rate serves both.
 */
final class Muon {
  private static final int SMALLEST_SIDE = 16;
  private static final int ITERATIONS = 3;
  private static final double TYPICAL_STEP = 0.35;

  /** Matrices of one shape, which go through the iteration together. */
  private record Stack(int rows, int columns, List<Integer> offsets) {}

  private final NetworkThreads threads;
  private final List<List<Stack>> shares;

  Muon(List<WeightSpec> layout, NetworkThreads threads) {
    this.threads = threads;
    Map<List<Integer>, List<Integer>> offsetsByShape = new LinkedHashMap<>();
    int offset = 0;
    for (WeightSpec spec : layout) {
      int size = (int) new Shape(spec.shape()).size();
      int rows = spec.shape().isEmpty() ? 1 : spec.shape().get(0).intValue();
      if (spec.name().endsWith("weight") && Math.min(rows, size / rows) >= SMALLEST_SIDE) {
        offsetsByShape
            .computeIfAbsent(List.of(rows, size / rows), shape -> new ArrayList<>())
            .add(offset);
      }
      offset += size;
    }
    shares = Stream.<List<Stack>>generate(ArrayList::new).limit(threads.count()).toList();
    int next = 0;
    for (var entry : offsetsByShape.entrySet()) {
      List<Integer> all = entry.getValue();
      int parts = Math.min(all.size(), shares.size());
      for (int k = 0; k < parts; k++) {
        List<Integer> part = all.subList(k * all.size() / parts, (k + 1) * all.size() / parts);
        shares
            .get(next++ % shares.size())
            .add(new Stack(entry.getKey().get(0), entry.getKey().get(1), part));
      }
    }
  }

  /** Replaces the matrices' part of {@code direction}, from the momentum. */
  void steer(float[] momentum, float[] direction) {
    threads.run(
        shares.size(),
        (thread, k) -> {
          shares.get(k).forEach(stack -> steer(thread, stack, momentum, direction));
          return true;
        });
  }

  private static void steer(
      NetworkThread thread, Stack stack, float[] momentum, float[] direction) {
    int size = stack.rows * stack.columns;
    int count = stack.offsets.size();
    float[] values = new float[count * size];
    for (int m = 0; m < count; m++) {
      System.arraycopy(momentum, stack.offsets.get(m), values, m * size, size);
    }
    NDArray g = thread.tensor("matrices", values, new Shape(count, stack.rows, stack.columns));
    NDArray o =
        stack.rows > stack.columns ? orthogonal(g.swapAxes(1, 2)).swapAxes(1, 2) : orthogonal(g);
    double step = TYPICAL_STEP * Math.sqrt(Math.max(stack.rows, stack.columns));
    PyTorch.copy(o.muli(scalar(o, step)), values);
    for (int m = 0; m < count; m++) {
      System.arraycopy(values, m * size, direction, stack.offsets.get(m), size);
    }
  }

  /** The quintic Newton–Schulz iteration, for matrices that are at least as wide as tall. */
  private static NDArray orthogonal(NDArray g) {
    NDArray norms = g.square().sum(new int[] {1, 2}, true).sqrt();
    NDArray x = g.div(norms.addi(scalar(g, 1e-12)));
    NDArray identity = g.getManager().eye((int) g.size(1));
    NDArray linear = identity.mul(scalar(g, 3.4445));
    NDArray cubic = identity.mul(scalar(g, -4.7750));
    NDArray quintic = scalar(g, 2.0315);
    for (int i = 0; i < ITERATIONS; i++) {
      NDArray a = x.matMul(x.swapAxes(1, 2));
      x = a.mul(quintic).addi(cubic).matMul(a).addi(linear).matMul(x);
    }
    return x;
  }
}
