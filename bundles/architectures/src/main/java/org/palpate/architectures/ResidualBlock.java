package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDScope;
import ai.djl.nn.Activation;
import ai.djl.training.ParameterStore;
import org.jspecify.annotations.Nullable;
import org.palpate.architectures.Layers.Layer;
import org.palpate.architectures.Layers.Start;

/** Mixes neighbouring positions, then channels; σ enters as a scale and a shift. */
final class ResidualBlock {
  private final Layer norm;
  private final Layer expand;
  private final Layer contract;
  private final @Nullable Layer modulation;

  /** A block for one level; {@code embedding} is the width of σ's embedding, or 0 for none. */
  ResidualBlock(Layers owner, String name, Pyramid pyramid, int level, int embedding) {
    this(
        owner,
        name,
        pyramid.width(level),
        (pyramid.positions(level) > 1 ? 1 : 2) * pyramid.width(level),
        pyramid.positions(level) > 1,
        embedding);
  }

  ResidualBlock(Layers owner, String name, int width, int hidden, boolean spatial, int embedding) {
    norm = owner.norm(name + ".norm", width);
    expand =
        spatial
            ? owner.convolution(name + ".expand", width, hidden, Start.RANDOM)
            : owner.linear(name + ".expand", width, hidden, Start.RANDOM);
    contract = owner.linear(name + ".contract", hidden, width, Start.ZERO);
    modulation =
        embedding == 0 ? null : owner.linear(name + ".sigma", embedding, 2 * hidden, Start.ZERO);
  }

  /** Frees its scratch at once, so that the next block writes to memory that is in the cache. */
  NDArray apply(ParameterStore store, NDArray x, @Nullable NDArray embedding) {
    NDArray result;
    try (NDScope scratch = new NDScope()) {
      scratch.suppressNotUsedWarning();
      result = x.add(change(store, x, embedding));
      NDScope.unregister(result);
    }
    NDScope.register(result);
    return result;
  }

  private NDArray change(ParameterStore store, NDArray x, @Nullable NDArray embedding) {
    NDArray h = expand.apply(store, norm.apply(store, x));
    if (modulation != null && embedding != null) {
      NDList scaleAndShift = modulation.apply(store, embedding).split(2, 3);
      NDArray scale = scaleAndShift.get(0);
      h = h.mul(scale.add(scale.onesLike())).add(scaleAndShift.get(1));
    }
    return contract.apply(store, Activation.gelu(h));
  }
}
