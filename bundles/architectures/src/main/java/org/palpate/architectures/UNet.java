package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import ai.djl.training.ParameterStore;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.architectures.Layers.Layer;
import org.palpate.architectures.Layers.Start;

/** The body that the encoder and the denoiser share: one level, and inside it the coarser ones. */
final class UNet {
  private final List<ResidualBlock> before = new ArrayList<>();
  private final List<ResidualBlock> after = new ArrayList<>();
  private final Middle middle;

  /** What happens between a level's two runs of blocks; its result is added to its input. */
  @FunctionalInterface
  private interface Middle {
    NDArray apply(ParameterStore store, NDArray x, @Nullable NDArray embedding);
  }

  UNet(Layers owner, Pyramid pyramid, int level, int blocks, int embedding) {
    String name = "level" + level;
    for (int i = 0; i < blocks; i++) {
      before.add(new ResidualBlock(owner, name + ".before" + i, pyramid, level, embedding));
      after.add(new ResidualBlock(owner, name + ".after" + i, pyramid, level, embedding));
    }
    if (level + 1 < pyramid.levels()) {
      middle = descent(owner, pyramid, level, blocks, embedding);
    } else if (pyramid.positions(level) == 1) {
      middle = new ResidualBlock(owner, name + ".middle", pyramid, level, embedding)::apply;
    } else {
      middle = overview(owner, pyramid, level);
    }
  }

  NDArray apply(ParameterStore store, NDArray input, @Nullable NDArray embedding) {
    NDArray x = input;
    for (ResidualBlock block : before) {
      x = block.apply(store, x, embedding);
    }
    x = middle.apply(store, x, embedding);
    for (ResidualBlock block : after) {
      x = block.apply(store, x, embedding);
    }
    return x;
  }

  private static Middle descent(
      Layers owner, Pyramid pyramid, int level, int blocks, int embeddingWidth) {
    int fine = pyramid.width(level);
    int coarse = pyramid.width(level + 1);
    int rows = pyramid.rows(level + 1);
    int columns = pyramid.columns(level + 1);
    Layer down = owner.linear("level" + level + ".down", 4 * fine, coarse, Start.RANDOM);
    UNet inner = new UNet(owner, pyramid, level + 1, blocks, embeddingWidth);
    Layer up = owner.linear("level" + level + ".up", coarse, 4 * fine, Start.RANDOM);
    return (store, x, embedding) -> {
      NDArray cells =
          x.reshape(-1, 2, columns, 2L * fine).swapAxes(1, 2).reshape(-1, rows, columns, 4L * fine);
      NDArray h = up.apply(store, inner.apply(store, down.apply(store, cells), embedding));
      return x.add(h.reshape(-1, columns, 2, 2L * fine).swapAxes(1, 2).reshape(x.getShape()));
    };
  }

  /** Lets every position see the whole specimen. */
  private static Middle overview(Layers owner, Pyramid pyramid, int level) {
    int width = pyramid.width(level);

    Layer norm = owner.norm("overview.norm", width);
    Layer in = owner.linear("overview.in", width, width, Start.RANDOM);
    Layer out = owner.linear("overview.out", width, width, Start.ZERO);
    return (store, x, embedding) -> {
      NDArray h = Activation.gelu(in.apply(store, norm.apply(store, x)));
      return x.add(out.apply(store, Layers.overPixels(h)));
    };
  }
}
