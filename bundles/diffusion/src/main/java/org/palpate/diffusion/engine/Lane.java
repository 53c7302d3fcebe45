package org.palpate.diffusion.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** What one thread needs to run a network: tensors made from Java arrays, and gradients. */
public final class Lane {
  private final NDManager manager;
  // Tensors share these buffers, which only the garbage collector frees; reuse keeps memory flat.
  private final Map<String, ByteBuffer> buffers = new HashMap<>();

  private final BooleanSupplier cancelled;

  Lane(NDManager manager, BooleanSupplier cancelled) {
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

  /** Does one part of a long task, and frees the tensors that it made. */
  public <T> T freeingTensors(Supplier<T> work) {
    try (NDScope scope = new NDScope()) {
      scope.suppressNotUsedWarning();
      return work.get();
    }
  }

  /** The network with these weights, keeping no gradients. */
  public Pass frozen(Network network, float[] weights) {
    Torch.prepareThread(false);
    return network.bind(tensor("weights", weights, new Shape(weights.length)), false);
  }

  /** Returns a loss, and writes its gradient with respect to the weights. */
  public double differentiate(
      Network network, float[] weights, Function<Pass, NDArray> loss, float[] gradient) {
    Torch.prepareThread(true);
    NDArray flat = tensor("weights", weights, new Shape(weights.length));
    flat.setRequiresGradient(true);
    // Only the graph holds the activations then, so the backward pass can reuse their memory.
    NDArray value = Torch.keepingOnlyResult(() -> loss.apply(network.bind(flat, true)));
    Torch.backward(value);
    Torch.copy(flat.getGradient(), gradient);
    return value.getFloat();
  }
}
