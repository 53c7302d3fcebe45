package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.util.Optional;
import org.palpate.diffusion.TensorShape;

/**
 * How a grid is cut into patches and halved level by level. The grid is padded until that divides.
 *
 * @param levels how many resolutions there are
 * @param base the number of channels at the finest of several levels
 */
record Pyramid(int rows, int columns, int patch, int levels, int base) {
  private static final int COARSEST_SIDE = 8;
  private static final int FEWEST_TO_GATHER = 8;

  static Pyramid of(TensorShape shape, int width, Optional<Integer> chosenPatch) {
    int side = Math.max(shape.rows(), shape.columns());
    int patch = Math.min(side, chosenPatch.orElse(side > 32 ? 4 : side > 8 ? 2 : 1));
    int levels = 1;
    while (side > (patch * COARSEST_SIDE) << (levels - 1)) {
      levels++;
    }
    return new Pyramid(shape.rows(), shape.columns(), patch, levels, width);
  }

  int rows(int level) {
    return coarsest(rows) << (levels - 1 - level);
  }

  int columns(int level) {
    return coarsest(columns) << (levels - 1 - level);
  }

  int positions(int level) {
    return rows(level) * columns(level);
  }

  int width(int level) {
    if (positions(0) == 1) {
      // A vector has one position to spend the arithmetic on.
      return 4 * base;
    }
    return level == 0 && levels > 1 ? base : 2 * base;
  }

  /** From example, channel, row, column to one vector for each patch. */
  NDArray toPatches(NDArray image) {
    NDArray padded = pad(pad(image, 2, rows(0) * patch), 3, columns(0) * patch);
    long count = image.size(0);
    return reordered(
            padded.reshape(count, image.size(1), rows(0), patch, columns(0), patch),
            0,
            2,
            4,
            1,
            3,
            5)
        .reshape(count, rows(0), columns(0), -1);
  }

  /** The inverse of {@link #toPatches}. */
  NDArray toImage(NDArray patches) {
    long count = patches.size(0);
    NDArray padded =
        reordered(patches.reshape(count, rows(0), columns(0), -1, patch, patch), 0, 3, 1, 4, 2, 5)
            .reshape(count, -1, (long) rows(0) * patch, (long) columns(0) * patch);
    return crop(crop(padded, 2, rows), 3, columns);
  }

  /**
   * The values with their axes in this order, to be reshaped. PyTorch copies runs as short as a
   * patch's side slowly. It is quicker to reorder the indices of one example, and gather by them.
   */
  private NDArray reordered(NDArray tensor, int... axes) {
    long count = tensor.size(0);
    if (count < FEWEST_TO_GATHER || patch == 1) {
      return tensor.transpose(axes);
    }
    int size = Math.toIntExact(tensor.size() / count);
    NDArray indices =
        tensor
            .getManager()
            .arange(0, size, 1, DataType.INT64)
            .reshape(new Shape(1).addAll(tensor.getShape().slice(1)))
            .transpose(axes)
            .reshape(1, size);
    return tensor.reshape(count, size).gather(indices.broadcast(count, size), 1);
  }

  private int coarsest(int pixels) {
    int cell = patch << (levels - 1);
    return (pixels + cell - 1) / cell;
  }

  static NDArray pad(NDArray tensor, int axis, int length) {
    long[] missing = tensor.getShape().getShape().clone();
    missing[axis] = length - missing[axis];
    return missing[axis] == 0
        ? tensor
        : tensor.concat(tensor.getManager().zeros(new Shape(missing)), axis);
  }

  static NDArray crop(NDArray tensor, int axis, int length) {
    return tensor.size(axis) == length ? tensor : tensor.split(new long[] {length}, axis).head();
  }
}
