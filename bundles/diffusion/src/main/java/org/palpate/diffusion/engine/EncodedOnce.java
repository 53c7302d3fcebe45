package org.palpate.diffusion.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.Shape;
import java.util.function.BiFunction;
import org.palpate.diffusion.recipe.BoundNetwork;

/** A frozen network that remembers the first scan's encoding, for later batches of samples. */
final class EncodedOnce implements BoundNetwork {
  private final BoundNetwork network;
  private final NDManager owner;
  // The scan, and then its encoding. Callers get copies, which they may change or free.
  private final NDList remembered = new NDList();

  /** The encoding is freed with {@code owner}. */
  EncodedOnce(BoundNetwork network, NDManager owner) {
    this.network = network;
    this.owner = owner;
  }

  @Override
  public NDList encode(NDArray scan) {
    if (remembered.isEmpty()) {
      NDList encoded = network.encode(scan);
      remember(scan);
      encoded.forEach(this::remember);
      return encoded;
    }
    if (!remembered.head().contentEquals(scan)) {
      return network.encode(scan);
    }
    NDList copies = new NDList(remembered.stream().skip(1).map(NDArray::duplicate).toList());
    copies.attach(scan.getManager());
    return copies;
  }

  private void remember(NDArray tensor) {
    NDArray copy = tensor.duplicate();
    NDScope.unregister(copy);
    copy.attach(owner);
    remembered.add(copy);
  }

  @Override
  public NDArray denoise(NDArray noisy, NDArray logSigma, NDList features) {
    return network.denoise(noisy, logSigma, features);
  }

  @Override
  public NDArray tensor(float[] values, Shape shape) {
    return network.tensor(values, shape);
  }

  @Override
  public NDArray iterate(NDArray start, int count, BiFunction<NDArray, Integer, NDArray> step) {
    return network.iterate(start, count, step);
  }
}
