package org.palpate.formats;

import java.util.stream.IntStream;
import org.palpate.api.Grid;
import org.palpate.api.NumericArray;

/**
 * Where an image's points lie in the coordinates of the file that it came from.
 *
 * @param x the file's first axis, which runs from column to column
 * @param y the file's second axis, such as y or z, which runs from row to row
 * @param unit that of both axes; empty for none
 * @param transposed true when x runs from row to row instead, and y from column to column
 */
public record Placement(Axis x, Axis y, String unit, boolean transposed) {
  /**
   * Evenly spaced coordinates.
   *
   * @param first that of row 0 or column 0
   * @param step negative when the coordinate falls as the index grows
   */
  public record Axis(String name, double first, double step, int count) {
    /** The coordinate at an index, which need not be whole. */
    public double at(double index) {
      return first + index * step;
    }

    /** The coordinate of the last row or column. */
    public double last() {
      return at(count - 1);
    }

    /** The distance from the first coordinate to the last. */
    public double length() {
      return Math.abs(step) * (count - 1);
    }

    /** All coordinates, in order. */
    public NumericArray toArray() {
      return new NumericArray(
          new int[] {count}, IntStream.range(0, count).mapToDouble(this::at).toArray());
    }

    public Axis reversed() {
      return new Axis(name, last(), -step, count);
    }

    public Axis cut(int from, int to) {
      return new Axis(name, at(from), step, to - from);
    }

    public Axis scaled(double factor) {
      return new Axis(name, first * factor, step * factor, count);
    }
  }

  /** A grid in its own coordinates: x from its left edge, and y from its bottom edge. */
  public static Placement of(Grid grid) {
    return new Placement(
        new Axis("x", grid.x(0), grid.columnSpacing(), grid.columns()),
        new Axis("y", grid.y(0), -grid.rowSpacing(), grid.rows()),
        grid.unit(),
        false);
  }

  /** The axis that runs from column to column. */
  public Axis across() {
    return transposed ? y : x;
  }

  /** The axis that runs from row to row. */
  public Axis down() {
    return transposed ? x : y;
  }

  /** The points as the nodes of a grid. */
  public Grid grid() {
    return new Grid(
        down().count(),
        across().count(),
        across().length(),
        down().length(),
        unit,
        Grid.Site.NODES);
  }

  /** The x of a place in the image. */
  public double xAt(double row, double column) {
    return x.at(transposed ? row : column);
  }

  /** The y of a place in the image. */
  public double yAt(double row, double column) {
    return y.at(transposed ? column : row);
  }

  /** The same rectangle with other numbers of rows and columns. */
  public Placement resized(int rows, int columns) {
    return with(resized(across(), columns), resized(down(), rows));
  }

  private static Axis resized(Axis axis, int count) {
    return new Axis(axis.name, axis.first, (axis.last() - axis.first) / (count - 1), count);
  }

  public Placement with(Axis across, Axis down) {
    return new Placement(transposed ? down : across, transposed ? across : down, unit, transposed);
  }

  public Placement swapped() {
    return new Placement(x, y, unit, !transposed);
  }

  public Placement scaled(double xFactor, double yFactor, String newUnit) {
    return new Placement(x.scaled(xFactor), y.scaled(yFactor), newUnit, transposed);
  }
}
