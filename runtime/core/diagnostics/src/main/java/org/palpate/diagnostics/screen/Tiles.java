package org.palpate.diagnostics.screen;

import java.util.Arrays;

/**
 * A scan averaged over tiles.
 *
 * @param values 0 for a tile of which nothing was measured
 * @param measured the share of each tile that was measured, which is its weight in every fit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
record Tiles(double[] values, double[] measured) {
  /** The number of tiles that hold any measurement. */
  int present() {
    return (int) Arrays.stream(measured).filter(share -> share > 0).count();
  }

  /** 1 in one of so many channels and 0 in the others, wherever this was measured. */
  Tiles ones(int channel, int channels) {
    double[] ones = new double[values.length];
    Arrays.setAll(ones, i -> i * channels / ones.length == channel && measured[i] > 0 ? 1 : 0);
    return new Tiles(ones, measured);
  }

  /** The difference, where both were measured. */
  Tiles minus(Tiles other) {
    double[] shared = new double[values.length];
    double[] difference = new double[values.length];
    Arrays.setAll(shared, i -> Math.min(measured[i], other.measured[i]));
    Arrays.setAll(difference, i -> shared[i] > 0 ? values[i] - other.values[i] : 0);
    return new Tiles(difference, shared);
  }
}
