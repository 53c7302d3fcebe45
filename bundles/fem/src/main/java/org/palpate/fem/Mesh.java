package org.palpate.fem;

/**
 * A grid of cells, whose nodes are numbered like an image's pixels: row by row from the top left.
 *
 * @param rows the number of cells from top to bottom
 * @param columns the number of cells from left to right
 */
public record Mesh(int rows, int columns) {
  /** A cell's corners, in order: top left, top right, bottom left, bottom right. */
  public static final int CORNERS = 4;

  /** Refuses an empty mesh. */
  public Mesh {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException("a mesh needs at least one cell");
    }
  }

  /** The number of nodes. */
  public int nodes() {
    return Math.multiplyExact(rows + 1, columns + 1);
  }

  /** The node at the top left of this cell; one more row and column reach the far edges. */
  public int node(int row, int column) {
    return row * (columns + 1) + column;
  }

  /** The node at one of a cell's {@link #CORNERS}. */
  public int corner(int row, int column, int corner) {
    return node(row + (corner >> 1), column + (corner & 1));
  }
}
