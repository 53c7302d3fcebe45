package org.palpate.fem;

import java.util.List;

/**
 * One step of the elimination: a block of cells, and the dense matrix of its unknowns that the
 * blocks within it have not eliminated.
 *
 * @param unknowns first those on the block's border, then its pivots
 * @param matrix the rows of the lower triangle; the pivots' rows keep the factor
 * @param parts the two halves of the block; none for a leaf
 * @param places for each part, where its border's unknowns lie among {@code unknowns}; in a leaf,
 *     where each cell's unknowns lie, or −1 for a fixed one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
record Front(
    Block block, int border, int[] unknowns, double[][] matrix, List<Front> parts, int[][] places) {
  /** The most unknowns of this front or any within it. */
  int largest() {
    return parts.stream().mapToInt(Front::largest).reduce(unknowns.length, Math::max);
  }

  void gather(double[] whole, double[] local) {
    for (int i = 0; i < unknowns.length; i++) {
      local[i] = whole[unknowns[i]];
    }
  }

  void scatter(double[] local, double[] whole) {
    for (int i = 0; i < unknowns.length; i++) {
      whole[unknowns[i]] = local[i];
    }
  }

  /** The cells from {@code top} and {@code left} up to, but without, the other two. */
  record Block(int top, int left, int bottom, int right) {
    int rows() {
      return bottom - top;
    }

    int nodes() {
      return (rows() + 1) * (columns() + 1);
    }

    int columns() {
      return right - left;
    }
  }
}
