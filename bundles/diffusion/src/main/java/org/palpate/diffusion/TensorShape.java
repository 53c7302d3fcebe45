package org.palpate.diffusion;

import ai.djl.ndarray.types.Shape;

/** The shape of one example. A plain vector has a channel for each entry, and one pixel. */
public record TensorShape(int channels, int rows, int columns) {
  /** The number of values. */
  public int size() {
    return channels * rows * columns;
  }

  /** The same grid with another number of channels. */
  public TensorShape withChannels(int count) {
    return new TensorShape(count, rows, columns);
  }

  /** The shape of a batch: example, channel, row, column. */
  public Shape batch(long count) {
    return new Shape(count, channels, rows, columns);
  }
}
