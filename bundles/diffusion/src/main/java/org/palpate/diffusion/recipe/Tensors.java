package org.palpate.diffusion.recipe;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.util.function.Supplier;

/** Two operations that formulas need and DJL lacks. */
public final class Tensors {
  private Tensors() {}

  /**
   * A constant on the same device as {@code like}. Use it in place of a Java number, whose memory
   * DJL frees before the backward pass reads it.
   */
  public static NDArray scalar(NDArray like, double value) {
    return like.getManager().full(new Shape(), (float) value, DataType.FLOAT32);
  }

  /** Computes a tensor, and frees at once all others that were made on the way. */
  public static NDArray keepingOnlyResult(Supplier<NDArray> computation) {
    NDArray result;
    try (NDScope scope = new NDScope()) {
      scope.suppressNotUsedWarning();
      result = computation.get();
      NDScope.unregister(result);
    }
    NDScope.register(result);
    return result;
  }
}
