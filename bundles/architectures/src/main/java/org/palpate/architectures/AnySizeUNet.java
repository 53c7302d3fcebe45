package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import ai.djl.training.ParameterStore;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.architectures.Layers.Layer;
import org.palpate.architectures.Layers.Start;

/** A U-Net with a fixed number of levels, which takes its grid's size from each input. */
final class AnySizeUNet {
  private final List<List<ResidualBlock>> before = new ArrayList<>();
  private final List<List<ResidualBlock>> after = new ArrayList<>();
  private final List<Layer> down = new ArrayList<>();
  private final List<Layer> up = new ArrayList<>();
  private final Layer overview;

  /** Each list has an entry for every level, from the finest. */
  AnySizeUNet(Layers owner, List<Integer> widths, List<Integer> blocks, int embedding) {
    for (int level = 0; level < widths.size(); level++) {
      String name = "level" + level;
      int width = widths.get(level);
      before.add(blocks(owner, name + ".before", blocks.get(level), width, embedding));
      after.add(blocks(owner, name + ".after", blocks.get(level), width, embedding));
      if (level + 1 < widths.size()) {
        down.add(owner.linear(name + ".down", 4 * width, widths.get(level + 1), Start.RANDOM));
        up.add(owner.linear(name + ".up", widths.get(level + 1), 4 * width, Start.RANDOM));
      }
    }
    int width = widths.get(widths.size() - 1);
    overview =
        owner
            .norm("overview.norm", width)
            .then(owner.linear("overview.in", width, width, Start.RANDOM))
            .then((store, x) -> Layers.overPixels(Activation.gelu(x)))
            .then(owner.linear("overview.out", width, width, Start.ZERO));
  }

  /**
   * Every level's output, from the finest.
   *
   * @param features nothing, or a tensor to add to each level's input
   */
  NDList apply(ParameterStore store, NDArray input, NDList features, @Nullable NDArray embedding) {
    NDList levels = new NDList();
    NDArray x = input;
    for (int level = 0; level < before.size(); level++) {
      if (level > 0) {
        x = down.get(level - 1).apply(store, merged(x));
      }
      x =
          run(
              before.get(level),
              store,
              features.isEmpty() ? x : x.add(features.get(level)),
              embedding);
      levels.add(x);
    }
    for (int level = before.size() - 1; level >= 0; level--) {
      NDArray skipped = levels.get(level);
      NDArray change =
          level == up.size()
              ? overview.apply(store, x)
              : split(up.get(level).apply(store, x), skipped);
      x = run(after.get(level), store, skipped.add(change), embedding);
      levels.set(level, x);
    }
    return levels;
  }

  /** Each 2 × 2 positions as one; an odd side is padded. */
  private static NDArray merged(NDArray x) {
    long rows = (x.size(1) + 1) / 2;
    long columns = (x.size(2) + 1) / 2;
    return Pyramid.pad(Pyramid.pad(x, 1, (int) (2 * rows)), 2, (int) (2 * columns))
        .reshape(-1, 2, columns, 2 * x.size(3))
        .swapAxes(1, 2)
        .reshape(-1, rows, columns, 4 * x.size(3));
  }

  /** The inverse of {@link #merged}, to the shape of {@code like}. */
  private static NDArray split(NDArray x, NDArray like) {
    NDArray whole =
        x.reshape(-1, x.size(2), 2, 2 * like.size(3))
            .swapAxes(1, 2)
            .reshape(-1, 2 * x.size(1), 2 * x.size(2), like.size(3));
    return Pyramid.crop(Pyramid.crop(whole, 1, (int) like.size(1)), 2, (int) like.size(2));
  }

  private static List<ResidualBlock> blocks(
      Layers owner, String name, int count, int width, int embedding) {
    List<ResidualBlock> blocks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      blocks.add(new ResidualBlock(owner, name + i, width, width, true, embedding));
    }
    return blocks;
  }

  private static NDArray run(
      List<ResidualBlock> blocks,
      ParameterStore store,
      NDArray input,
      @Nullable NDArray embedding) {
    NDArray x = input;
    for (ResidualBlock block : blocks) {
      x = block.apply(store, x, embedding);
    }
    return x;
  }
}
