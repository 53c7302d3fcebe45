package org.palpate.formats.scan;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.palpate.api.Grid;
import org.palpate.api.Settings;
import org.palpate.formats.Amount;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;

/**
 * The size of a scan's coordinates in the unit of a model's grid.
 *
 * @param placement the scan's points in the model's unit
 * @param across what the file's numbers along the rows were multiplied by, as {@code down} is for
 *     those along the columns
 * @param shown the unit in which messages give the scan's size
 */
record CoordinateUnit(Placement placement, double across, double down, String shown) {
  /**
   * Two lengths agree when they differ by less than this share. Spacings are often rounded to two
   * or three digits.
   */
  static final double AGREEMENT = 0.025;

  /**
   * A part of the model's rectangle is a plausible reading of bare coordinates when it is at least
   * this wide and high.
   */
  private static final double LEAST_PART = 0.5;

  /**
   * Empty when the coordinates say nothing about the scan's size, which is then taken to be the
   * model's.
   *
   * @param valueUnit the unit of the file's values, or else that of the model's
   * @param regular false for scattered points, whose rows and columns are not the file's
   */
  static Optional<CoordinateUnit> find(
      Coordinates coordinates,
      Grid grid,
      String valueUnit,
      boolean regular,
      Settings habits,
      Consumer<String> notes) {
    Placement at = coordinates.placement();
    String xUnit = coordinates.xUnit().isEmpty() ? coordinates.yUnit() : coordinates.xUnit();
    String yUnit = coordinates.yUnit().isEmpty() ? xUnit : coordinates.yUnit();
    if (!Units.isDistance(grid.unit())) {
      if (Units.isLength(xUnit)) {
        notes.accept(
            "could not compare the scan's size with the model's, whose grid has no length unit");
      }
      return Optional.empty();
    }
    Optional<CoordinateUnit> spaced =
        habits
            .find(Habits.SPACING)
            .map(LengthScale::spacing)
            .flatMap(steps -> spaced(at, steps, grid));
    if (spaced.isPresent()) {
      return spaced;
    }
    Optional<CoordinateUnit> stated = scaled(at, new Amount(1, xUnit), new Amount(1, yUnit), grid);
    if (stated.isPresent() && !coordinates.unitAssumed()) {
      return stated;
    }
    boolean pixels = Units.isPixels(xUnit);
    Optional<Amount> given =
        habits
            .find(Habits.UNIT)
            .flatMap(Units::amount)
            .map(
                amount ->
                    amount.unit().isEmpty() ? new Amount(amount.value(), grid.unit()) : amount);
    boolean pixelSize = habits.find(Habits.UNIT).filter(Units::hasNumber).isPresent();
    Amount guessed =
        given
            .filter(amount -> Units.isDistance(amount.unit()))
            .orElse(new Amount(1, Units.isLength(valueUnit) ? valueUnit : grid.unit()));
    Optional<CoordinateUnit> guess =
        pixels && !pixelSize ? Optional.empty() : scaled(at, guessed, guessed, grid);
    boolean sameShape =
        regular && at.down().count() == grid.rows() && at.across().count() == grid.columns();
    boolean counts = pixels || (regular && isWhole(at.x().step()) && isWhole(at.y().step()));
    boolean indexes = counts && Math.abs(at.x().step()) == 1;
    if (guess
        .filter(
            unit ->
                sameShape
                    ? unit.hasStepsOf(grid)
                    : unit.covers(grid) || (unit.isLargePartOf(grid) && !indexes))
        .isPresent()) {
      return guess;
    }
    if (stated.isPresent()) {
      return stated;
    }
    if (!counts) {
      for (String other : List.of("m", "cm", "mm", "um")) {
        Optional<CoordinateUnit> found =
            scaled(at, new Amount(1, other), new Amount(1, other), grid)
                .filter(
                    unit -> unit.covers(grid) && guess.filter(own -> own.covers(grid)).isEmpty());
        if (found.isPresent()) {
          notes.accept(
              "the coordinates have no unit, and match the model only in %1$s; if the values are in %1$s too, give --unit %1$s"
                  .formatted(other));
          return found;
        }
      }
    }
    boolean similar =
        agree(
            at.across().length() / at.down().length(),
            (grid.columns() - 1) * grid.columnSpacing() / ((grid.rows() - 1) * grid.rowSpacing()));
    boolean square = agree(Math.abs(at.x().step()), Math.abs(at.y().step()));
    if (counts
        ? (similar || square) && (sameShape || !pixelSize)
        : sameShape && similar && (given.isEmpty() || pixelSize)) {
      notes.accept(
          "took the scan to cover the model's %s %s, since its coordinates, which span %s, have no length unit; --spacing gives them one"
              .formatted(
                  size(grid.width(), grid.height()),
                  grid.unit(),
                  size(at.across().length(), at.down().length())));
      return Optional.empty();
    }
    return guess.or(() -> Optional.of(byWidth(at, grid)));
  }

  /**
   * Pixels of unknown size whose shape is not the model's: this scale lets the comparison show it.
   */
  private static CoordinateUnit byWidth(Placement at, Grid grid) {
    double factor =
        Math.max(grid.width() / at.across().length(), grid.height() / at.down().length());
    return new CoordinateUnit(at.scaled(factor, factor, grid.unit()), factor, factor, grid.unit());
  }

  private static Optional<CoordinateUnit> scaled(
      Placement at, Amount xUnit, Amount yUnit, Grid grid) {
    OptionalDouble x = xUnit.in(grid.unit());
    OptionalDouble y = yUnit.in(grid.unit());
    return x.isEmpty() || y.isEmpty()
        ? Optional.empty()
        : Optional.of(of(at, x.getAsDouble(), y.getAsDouble(), grid, xUnit.unit()));
  }

  private static Optional<CoordinateUnit> spaced(Placement at, List<Amount> steps, Grid grid) {
    String unit = steps.get(0).unit().isEmpty() ? grid.unit() : steps.get(0).unit();
    Amount across = new Amount(steps.get(0).value() / Math.abs(at.across().step()), unit);
    Amount down = new Amount(steps.get(1).value() / Math.abs(at.down().step()), unit);
    return at.transposed() ? scaled(at, down, across, grid) : scaled(at, across, down, grid);
  }

  private static CoordinateUnit of(Placement at, double x, double y, Grid grid, String shown) {
    return new CoordinateUnit(
        at.scaled(x, y, grid.unit()), at.transposed() ? y : x, at.transposed() ? x : y, shown);
  }

  private boolean hasStepsOf(Grid grid) {
    return agree(Math.abs(placement.across().step()), grid.columnSpacing())
        && agree(Math.abs(placement.down().step()), grid.rowSpacing());
  }

  private boolean covers(Grid grid) {
    return covers(placement.across(), grid.width()) && covers(placement.down(), grid.height());
  }

  /** The outer points may lie on the edges, or half a step inside. */
  private static boolean covers(Placement.Axis axis, double length) {
    return agree(axis.length(), length) || agree(axis.length() + Math.abs(axis.step()), length);
  }

  private boolean isLargePartOf(Grid grid) {
    return DoubleStream.of(
            placement.across().length() / grid.width(), placement.down().length() / grid.height())
        .allMatch(share -> share >= LEAST_PART && share <= 1 + AGREEMENT);
  }

  private static boolean isWhole(double step) {
    return Math.abs(step) > 0.5 && Math.abs(step - Math.rint(step)) < 1e-6;
  }

  static boolean agree(double length, double wanted) {
    return Math.abs(length - wanted) <= AGREEMENT * wanted;
  }

  /** A width and a height in the model's unit, for a message. */
  String describe(double width, double height) {
    double factor = Units.ratio(placement.unit(), shown).orElse(1);
    return size(width * factor, height * factor) + " " + shown;
  }

  private static String size(double width, double height) {
    return rounded(width) + " × " + rounded(height);
  }

  static String rounded(double length) {
    return Double.isFinite(length)
        ? Units.plain(Double.parseDouble(String.format(Locale.ROOT, "%.3e", length)))
        : Units.plain(length);
  }
}
