package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.core.Linear;
import ai.djl.nn.pooling.Pool;

/** Fixed changes of a channels-last tensor's grid. */
final class Resizing {
  private Resizing() {}

  /** By linear interpolation, which averages where it shrinks. */
  static NDArray to(NDArray x, long rows, long columns) {
    return along(along(x, 1, rows), 2, columns);
  }

  /** The mean of each 2 × 2 pixels. */
  static NDArray halve(NDArray x) {
    Shape cell = new Shape(Math.min(2, x.size(1)), Math.min(2, x.size(2)));
    return Pool.avgPool2d(x.transpose(0, 3, 1, 2), cell, cell, new Shape(0, 0), true, false)
        .transpose(0, 2, 3, 1);
  }

  /** The matrix that interpolates an axis to another length. */
  static NDArray tents(NDManager manager, long inputs, long outputs) {
    NDArray from = manager.linspace(0f, 1f, (int) inputs).reshape(1, -1);
    NDArray to = manager.linspace(0f, 1f, (int) outputs).reshape(-1, 1);
    float slope = Math.max(0.5f, Math.min(inputs, outputs) - 1f);
    NDArray tent = from.sub(to).abs().mul(-slope).add(1).maximum(0);
    return tent.div(tent.sum(new int[] {1}, true));
  }

  private static NDArray along(NDArray x, int axis, long length) {
    return x.size(axis) == length
        ? x
        : Linear.linear(x.swapAxes(axis, 3), tents(x.getManager(), x.size(axis), length))
            .head()
            .swapAxes(axis, 3);
  }
}
