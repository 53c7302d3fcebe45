package org.palpate.architectures;

import ai.djl.ndarray.NDArray;
import org.palpate.architectures.Layers.Layer;
import org.palpate.architectures.Layers.Start;

/** Carries features from the scan's grid to the field's, where the two differ. */
final class Bridge {
  private Bridge() {}

  static Layer between(Layers owner, Pyramid from, Pyramid to) {
    if (from.rows(0) == to.rows(0)
        && from.columns(0) == to.columns(0)
        && from.width(0) == to.width(0)) {
      return (store, x) -> x;
    }
    Layer across =
        from.positions(0) == 1 || to.positions(0) == 1
            ? dense(owner, from, to)
            : axisByAxis(owner, from, to);
    Layer position = owner.position("bridge.position", to.rows(0), to.columns(0), to.width(0));
    ResidualBlock block = new ResidualBlock(owner, "bridge.block", to, 0, 0);
    return (store, x) -> block.apply(store, position.apply(store, across.apply(store, x)), null);
  }

  /** Between a vector and a grid: everything to everything, through a few channels a position. */
  private static Layer dense(Layers owner, Pyramid from, Pyramid to) {
    int narrowFrom = narrow(from);
    int narrowTo = narrow(to);
    Layer in = owner.linear("bridge.in", from.width(0), narrowFrom, Start.RANDOM);
    Layer all =
        owner.linear(
            "bridge.all", from.positions(0) * narrowFrom, to.positions(0) * narrowTo, Start.RANDOM);
    Layer out = owner.linear("bridge.out", narrowTo, to.width(0), Start.RANDOM);
    return (store, x) -> {
      NDArray flat = all.apply(store, in.apply(store, x).reshape(x.size(0), -1));
      return out.apply(store, flat.reshape(-1, to.rows(0), to.columns(0), narrowTo));
    };
  }

  private static int narrow(Pyramid pyramid) {
    return Math.max(2, Math.min(pyramid.width(0), 2048 / pyramid.positions(0)));
  }

  /** Between two grids: a learned resampling of each axis, which starts as interpolation. */
  private static Layer axisByAxis(Layers owner, Pyramid from, Pyramid to) {
    Layer channels = owner.linear("bridge.in", from.width(0), to.width(0), Start.RANDOM);
    Layer rows = owner.resampling("bridge.rows", from.rows(0), to.rows(0));
    Layer columns = owner.resampling("bridge.columns", from.columns(0), to.columns(0));
    return (store, x) -> {
      NDArray h = rows.apply(store, channels.apply(store, x).swapAxes(1, 3)).swapAxes(1, 3);
      return columns.apply(store, h.swapAxes(2, 3)).swapAxes(2, 3);
    };
  }
}
