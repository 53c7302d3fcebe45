package org.palpate.api;

/**
 * Where an image's pixels lie on a rectangle. Row 0 is at the top; x runs right from the left edge
 * and y up from the bottom edge.
 *
 * @param unit the unit of {@code width} and {@code height}
 */
public record Grid(int rows, int columns, double width, double height, String unit, Site at) {
  /** What a pixel stands for. */
  public enum Site {
    /** A mesh node: the outer pixels lie on the edges. */
    NODES,
    /** A cell's centre: the outer pixels lie half a cell inside. */
    CELLS
  }

  /** Refuses an empty grid. */
  public Grid {
    if (rows < 1 || columns < 1 || !(width > 0) || !(height > 0)) {
      throw new IllegalArgumentException("a grid needs at least one pixel and a positive size");
    }
  }

  /** The number of pixels. */
  public int pixels() {
    return Math.multiplyExact(rows, columns);
  }

  /** The distance between neighbouring columns. */
  public double columnSpacing() {
    return width / (at == Site.NODES ? Math.max(1, columns - 1) : columns);
  }

  /** The distance between neighbouring rows. */
  public double rowSpacing() {
    return height / (at == Site.NODES ? Math.max(1, rows - 1) : rows);
  }

  /** A column's distance from the left edge. */
  public double x(int column) {
    return (column + inset()) * columnSpacing();
  }

  /** A row's height above the bottom edge. */
  public double y(int row) {
    return (rows - 1 - row + inset()) * rowSpacing();
  }

  private double inset() {
    return at == Site.NODES ? 0 : 0.5;
  }
}
