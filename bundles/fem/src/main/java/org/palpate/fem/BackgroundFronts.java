package org.palpate.fem;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the eliminated fronts whose blocks hold nothing but background. Most of a specimen with a
 * small inclusion is such blocks, and eliminating them again would give the same bits.
 */
final class BackgroundFronts {
  private final IdentityHashMap<Front, double[][]> kept = new IdentityHashMap<>();
  private final Set<Front> inBackground = Collections.newSetFromMap(new IdentityHashMap<>());
  private double lastKey = Double.NaN;

  /** Finds the fronts that lie in the background of the next matrix. */
  void start(Front root, GridCholesky.@Nullable Background background) {
    inBackground.clear();
    double key = background == null ? Double.NaN : background.key();
    // Nothing is kept for a new key, since a background that changes every time would never repay.
    if (background != null && key == lastKey) {
      mark(root, background);
    } else {
      kept.clear();
    }
    lastKey = key;
  }

  /** The eliminated matrix of a front, if it lies in the background and has been kept. */
  double @Nullable [][] find(Front front) {
    return inBackground.contains(front) ? kept.get(front) : null;
  }

  /** Keeps a copy of a front that has just been eliminated, if it lies in the background. */
  void offer(Front front) {
    if (inBackground.contains(front)) {
      kept.put(front, Arrays.stream(front.matrix()).map(double[]::clone).toArray(double[][]::new));
    }
  }

  private boolean mark(Front front, GridCholesky.Background background) {
    boolean all = !front.parts().isEmpty() || isCovered(front.block(), background.cells());
    for (Front part : front.parts()) {
      all &= mark(part, background);
    }
    if (all) {
      inBackground.add(front);
    }
    return all;
  }

  private static boolean isCovered(Front.Block block, GridCholesky.CellTest cells) {
    for (int row = block.top(); row < block.bottom(); row++) {
      for (int column = block.left(); column < block.right(); column++) {
        if (!cells.test(row, column)) {
          return false;
        }
      }
    }
    return true;
  }
}
