package org.palpate.diagnostics.screen;

/** Cuts a stack of images into a bounded number of rectangular tiles of nearly equal size. */
final class Tiling {
  private final int[] tileOfValue;
  private final int[] sizes;

  /** Neighbouring channels share tiles only when there are more channels than {@code most}. */
  Tiling(int channels, int rows, int columns, int mostPerChannel, int most) {
    int layers = Math.min(channels, most);
    int down = rows;
    int across = columns;
    while (down * across > Math.min(mostPerChannel, most / layers)) {
      if (down > across) {
        down--;
      } else {
        across--;
      }
    }
    tileOfValue = new int[channels * rows * columns];
    sizes = new int[layers * down * across];
    for (int i = 0; i < tileOfValue.length; i++) {
      int layer = band(i / (rows * columns), channels, layers);
      int row = band(i / columns % rows, rows, down);
      int tile = (layer * down + row) * across + band(i % columns, columns, across);
      tileOfValue[i] = tile;
      sizes[tile]++;
    }
  }

  int count() {
    return sizes.length;
  }

  int tileOf(int value) {
    return tileOfValue[value];
  }

  /** The mean of each tile's finite values. */
  Tiles average(double[] values) {
    double[] means = new double[sizes.length];
    double[] measured = new double[sizes.length];
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        means[tileOfValue[i]] += values[i];
        measured[tileOfValue[i]]++;
      }
    }
    for (int tile = 0; tile < sizes.length; tile++) {
      means[tile] /= Math.max(1, measured[tile]);
      measured[tile] /= sizes[tile];
    }
    return new Tiles(means, measured);
  }

  private static int band(int index, int length, int bands) {
    return (int) ((long) index * bands / length);
  }
}
