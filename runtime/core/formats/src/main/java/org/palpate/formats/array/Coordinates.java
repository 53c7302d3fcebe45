package org.palpate.formats.array;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.palpate.formats.Placement;

/**
 * What a file says about where an image's points lie.
 *
 * @param placement the coordinates of the rows and columns, in the file's own numbers
 * @param xUnit empty where the file names none, as is {@code yUnit}
 * @param unitAssumed true when the unit is only the custom of the format
 * @param yRuns null when the file does not say
 * @param alongAxes true when a displacement in the image is positive along its axis, and false when
 *     it is positive upward, as in a bare array
 */
public record Coordinates(
    Placement placement,
    String xUnit,
    String yUnit,
    boolean unitAssumed,
    Stated stated,
    @Nullable Direction yRuns,
    boolean alongAxes) {

  /** How much of the placement comes from the file. */
  public enum Stated {
    /** Only the order of the rows and the columns. */
    ORDER,
    /** Also the distances between them. */
    SPACING,
    /** Also where they lie. */
    POSITION
  }

  /** Coordinates that come with their displacements, as those of a table or a mesh do. */
  public static Coordinates ofPoints(
      Placement placement, String xUnit, String yUnit, @Nullable Direction yRuns) {
    return new Coordinates(placement, xUnit, yUnit, false, Stated.POSITION, yRuns, true);
  }

  /**
   * The coordinates of a picture with a pixel size, counted from its first pixel; empty for a size
   * that is not positive.
   */
  public static Optional<Coordinates> ofPixelSize(
      int rows, int columns, double across, double down, String unit) {
    if (!(across > 0 && down > 0 && Double.isFinite(across * columns + down * rows))) {
      return Optional.empty();
    }
    Placement placement =
        new Placement(
            new Placement.Axis("x", 0, across, columns),
            new Placement.Axis("y", 0, down, rows),
            "",
            false);
    return Optional.of(new Coordinates(placement, unit, unit, false, Stated.SPACING, null, false));
  }

  /** The same after the image was turned or cropped. */
  public Coordinates with(Placement moved) {
    return new Coordinates(moved, xUnit, yUnit, unitAssumed, stated, yRuns, alongAxes);
  }

  /** True when these are the coordinates of the last two axes of a shape. */
  public boolean fit(int[] shape) {
    return shape.length >= 2
        && shape[shape.length - 2] == placement.down().count()
        && shape[shape.length - 1] == placement.across().count();
  }
}
