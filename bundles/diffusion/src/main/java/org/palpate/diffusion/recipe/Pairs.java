package org.palpate.diffusion.recipe;

import java.util.Optional;
import org.palpate.diffusion.TensorShape;

/** Normalized pairs (x, y). Several threads read at once. */
public interface Pairs {
  /** The number of pairs. */
  int count();

  /** One pair's x. */
  float[] field(int index);

  /** One pair's y. Each reading has its own measurement noise, unless the recipe fixes it. */
  float[] scan(int index, long reading);

  /** The pairs for the batch of this number. They differ only where batches differ in size. */
  default Pairs forBatch(long number) {
    return this;
  }

  /** The shape of every x, where it is not the problem's own. */
  default Optional<TensorShape> fieldShape() {
    return Optional.empty();
  }
}
