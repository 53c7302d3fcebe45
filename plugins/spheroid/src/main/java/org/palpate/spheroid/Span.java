package org.palpate.spheroid;

/**
 * One axis of the block, measured from its left or its top edge.
 *
 * @param start where the window begins
 * @param cells true when a pixel is a cell, and false when it is a node
 */
record Span(double length, double start, double spacing, int pixels, boolean cells) {
  /** Lengths that differ by this share of a pixel are equal. */
  static final double ROUNDING = 1e-9;

  /** Where a pixel lies; it may be outside the window. */
  double position(int pixel) {
    return start + (pixel + (cells ? 0.5 : 0)) * spacing;
  }

  /** The lines between cells count from 0 at the window's start. This is the block's first. */
  int firstLine() {
    return -(int) (start / spacing + ROUNDING);
  }

  /** The last such line within the block. */
  int lastLine() {
    return (int) ((length - start) / spacing + ROUNDING);
  }

  /** How many pixels the window can move either way and stay in the block. */
  int room() {
    return Math.min(-firstLine(), lastLine() - (cells ? pixels : pixels - 1));
  }

  boolean isCentred() {
    return Math.abs(position(0) + position(pixels - 1) - length) <= ROUNDING * length;
  }
}
