package org.palpate.formats.scan;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.palpate.api.Settings;
import org.palpate.formats.Amount;
import org.palpate.formats.Placement;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;

/** Brings a scan's coordinates and displacements to one unit, as far as they are known. */
public final class LengthScale {
  /**
   * A scan's lengths.
   *
   * @param factor what the displacements are to be multiplied by
   * @param unit the displacements' unit after that
   * @param toScale true when that is the unit of the coordinates
   */
  public record Lengths(Placement placement, double factor, String unit, boolean toScale) {}

  private final Optional<Amount> given;
  private final boolean givenHasNumber;

  /** From column to column, then from row to row; empty when not given. */
  private final List<Amount> spacing;

  /** Refuses a malformed setting at once. */
  public LengthScale(Settings habits) {
    Optional<String> unit = habits.find(Habits.UNIT);
    given =
        unit.map(
            text ->
                Amount.parse(text)
                    .filter(LengthScale::isDistance)
                    .orElseThrow(
                        () ->
                            Habits.UNIT.invalid(
                                "must be a length, such as um, or '0.02 mm' for a pixel, not "
                                    + BadFile.quote(text))));
    givenHasNumber = unit.filter(Units::hasNumber).isPresent();
    spacing = habits.find(Habits.SPACING).map(LengthScale::spacing).orElse(List.of());
  }

  private static boolean isDistance(Amount amount) {
    return amount.unit().isEmpty() || Units.isDistance(amount.unit());
  }

  /** From column to column, then from row to row, in one unit. */
  static List<Amount> spacing(String text) {
    List<String> parts = List.of(text.split("[,x×](?=\\s*[\\d.])", -1));
    List<Amount> steps =
        parts.stream()
            .filter(part -> part.matches("(?s)\\s*[\\d.].*"))
            .flatMap(part -> Amount.parse(part).stream())
            .filter(LengthScale::isDistance)
            .toList();
    if (steps.size() == parts.size() && steps.size() <= 2) {
      Amount across = steps.get(0);
      Amount down = steps.get(steps.size() - 1);
      OptionalDouble first =
          across.unit().isEmpty() ? OptionalDouble.of(across.value()) : across.in(down.unit());
      if (first.isPresent()) {
        return List.of(new Amount(first.getAsDouble(), down.unit()), down);
      }
    }
    throw Habits.SPACING.invalid(
        "must be the distance between points, such as 0.5mm, or between columns and then rows, such as '0.3,0.04 mm', not "
            + BadFile.quote(text));
  }

  /**
   * The lengths of a scan.
   *
   * @param unit that of the displacements in the file; empty for none
   */
  public Lengths apply(Displacements file, String unit, Consumer<String> notes) throws BadFile {
    Placement placement = file.placement();
    Amount value = new Amount(1, unit);
    Placement placed;
    if (spacing.isEmpty()) {
      placed = inOneUnit(placement, file.xUnit(), file.yUnit());
    } else {
      placed = spaced(placement, notes);
      if (unit.isEmpty()) {
        value = new Amount(1, placed.unit());
        if (given.isEmpty()) {
          notes.accept(
              "took the displacements to be in the unit of --spacing; --unit names another");
        }
      } else if (!Units.isLength(unit) && Units.ratio(unit, file.yUnit()).isPresent()) {
        value = new Amount(placed.y().step() / placement.y().step(), placed.unit());
      }
    }
    boolean located = !file.bare() || !file.xUnit().isEmpty() || !spacing.isEmpty();
    if (given.isPresent()) {
      value = given(placed, located);
      boolean shared =
          unit.isEmpty() ? givenHasNumber || placed.unit().isEmpty() : !Units.isLength(unit);
      if (located && shared && !Units.isLength(placed.unit()) && !given.get().unit().isEmpty()) {
        placed = placed.scaled(value.value(), value.value(), value.unit());
        notes.accept("took 1 for " + value.describe() + ", in coordinates and displacements alike");
      }
    }
    OptionalDouble factor = located ? value.in(placed.unit()) : OptionalDouble.empty();
    if (factor.isEmpty()) {
      notes.accept(
          located
              ? "the displacements and the coordinates are not known to be in one unit, so the strain is only relative; give --unit or --spacing"
              : "the file has no coordinates, so the cells are taken for square and the strain is only relative; give --spacing");
      return new Lengths(placed, value.value(), value.unit(), false);
    }
    if (Units.ratio(value.unit(), placed.unit()).orElse(1) != 1) {
      notes.accept(
          "converted the displacements from %s to %s".formatted(value.describe(), placed.unit()));
    }
    return new Lengths(placed, factor.getAsDouble(), placed.unit(), true);
  }

  /** A bare number is in the unit of the coordinates. */
  private Amount given(Placement placed, boolean located) {
    Amount amount = given.orElseThrow();
    if (!amount.unit().isEmpty() || !located) {
      return amount;
    }
    if (!Units.isLength(placed.unit())) {
      throw Habits.UNIT.invalid(
          "needs a unit here, as in '%s mm': the scan's coordinates have none"
              .formatted(Units.plain(amount.value())));
    }
    return new Amount(amount.value(), placed.unit());
  }

  private static Placement inOneUnit(Placement placement, String xUnit, String yUnit)
      throws BadFile {
    if (xUnit.isEmpty() || yUnit.isEmpty()) {
      return placement.scaled(1, 1, xUnit + yUnit);
    }
    double factor =
        Units.ratio(yUnit, xUnit)
            .orElseThrow(
                () ->
                    new BadFile(
                        "has one coordinate in %s and the other in %s; give the distances between its points, as in --spacing '0.3,0.04 mm'"
                            .formatted(BadFile.quote(xUnit), BadFile.quote(yUnit))));
    return placement.scaled(1, factor, xUnit);
  }

  private Placement spaced(Placement placement, Consumer<String> notes) {
    Amount across = spacing.get(0);
    Amount down = spacing.get(1);
    notes.accept(
        "put the columns %s apart, and the rows %s".formatted(across.describe(), down.describe()));
    return placement
        .scaled(1, 1, across.unit())
        .with(spaced(placement.across(), across), spaced(placement.down(), down));
  }

  static Placement.Axis spaced(Placement.Axis axis, Amount step) {
    return axis.scaled(step.value() / Math.abs(axis.step()));
  }
}
