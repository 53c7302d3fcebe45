package org.palpate.diffusion.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.palpate.diffusion.recipe.AnySizeFormulas;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.Tensors;
import org.palpate.diffusion.script.Precision;

/** What one thread needs to run a network: tensors made from Java arrays, and gradients. */
public final class NetworkThread {
  private NDManager manager;
  // Tensors share these buffers, which only the garbage collector frees; reuse keeps memory flat.
  private final Map<String, ByteBuffer> buffers = new HashMap<>();

  private final BooleanSupplier cancelled;

  NetworkThread(NDManager manager, BooleanSupplier cancelled) {
    this.manager = manager;
    this.cancelled = cancelled;
  }

  /** Ends a long task early when its caller has been interrupted. */
  public void stopIfCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /** A tensor of these values, valid until the same slot is used again. */
  public NDArray tensor(String slot, float[] values, Shape shape) {
    int bytes = Math.multiplyExact(values.length, Float.BYTES);
    ByteBuffer buffer = buffers.get(slot);
    if (buffer == null || buffer.capacity() < bytes + 64) {
      buffer = ByteBuffer.allocateDirect(bytes + 128).alignedSlice(64);
      buffers.put(slot, buffer);
    }
    ByteBuffer used = buffer.slice(0, bytes).order(ByteOrder.nativeOrder());
    used.asFloatBuffer().put(values);
    return manager.create(used, shape, DataType.FLOAT32);
  }

  /** A tensor of these values that has its own memory. */
  NDArray copyOf(float[] values, Shape shape) {
    return tensor("copied", values, shape).duplicate();
  }

  /** One posterior sample of a scan for each generator, one after the other. */
  public float[] sample(
      Formulas formulas,
      BoundNetwork network,
      float[] scan,
      List<RandomGenerator> generators,
      int steps) {
    Problem problem = formulas.problem();
    NDArray y = tensor("y", scan, problem.scan().batch(1));
    NDArray samples =
        formulas.sample(network, y, new GeneratedNoise(this, formulas, generators), steps);
    int channels = formulas instanceof AnySizeFormulas ? 1 : problem.field().channels();
    Shape wanted = problem.field().withChannels(channels).batch(generators.size());
    if (!samples.getShape().equals(wanted)) {
      throw new IllegalStateException(
          "%s gave samples of shape %s, not %s"
              .formatted(formulas.getClass().getName(), samples.getShape(), wanted));
    }
    float[] values = new float[(int) wanted.size()];
    PyTorch.copy(samples, values);
    return values;
  }

  /** Does one part of a long task, and frees the tensors that it made. */
  public <T> T freeingTensors(Supplier<T> work) {
    NDManager outer = manager;
    // Each copy from a GPU makes a sub-manager, which only closing its parent frees.
    try (NDManager own = outer.newSubManager();
        NDScope scope = new NDScope()) {
      scope.suppressNotUsedWarning();
      manager = own;
      return work.get();
    } finally {
      manager = outer;
    }
  }

  /** The network with these weights, keeping no gradients. */
  public BoundNetwork frozen(Network network, float[] weights) {
    PyTorch.prepareThread(false);
    return network.bind(
        this, tensor("weights", weights, new Shape(weights.length)), false, Precision.FLOAT32);
  }

  /** The same for several batches of one scan, which it encodes only once. */
  BoundNetwork frozenForOneScan(Network network, float[] weights) {
    return new EncodedOnce(frozen(network, weights), manager);
  }

  /** Returns a loss, and writes its gradient with respect to the weights. */
  public double differentiate(
      Network network, float[] weights, Function<BoundNetwork, NDArray> loss, float[] gradient) {
    return differentiate(network, weights, loss, gradient, Precision.FLOAT32);
  }

  /** The same in a given precision. */
  public double differentiate(
      Network network,
      float[] weights,
      Function<BoundNetwork, NDArray> loss,
      float[] gradient,
      Precision precision) {
    PyTorch.prepareThread(true);
    NDArray flat = tensor("weights", weights, new Shape(weights.length));
    flat.setRequiresGradient(true);
    // Only the graph holds the activations then, so the backward pass can reuse their memory.
    NDArray value =
        Tensors.keepingOnlyResult(() -> loss.apply(network.bind(this, flat, true, precision)));
    PyTorch.backward(value);
    PyTorch.copy(flat.getGradient(), gradient);
    return value.getFloat();
  }
}
