package org.palpate.formats.scan;

import java.util.Optional;
import java.util.function.Consumer;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Direction;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Arrangement;
import org.palpate.formats.habits.Habits;

/**
 * How to turn a stored image so that its top row comes first and its left column comes first.
 *
 * @param coordinates those of the turned image
 * @param negatesV true when the file's vertical displacement is positive downward
 */
record Upright(Arrangement turn, Coordinates coordinates, boolean negatesV) {

  /** For an image that is upright already, with v positive upward. */
  static Upright already(Coordinates coordinates) {
    return new Upright(new Arrangement(Settings.empty()), coordinates, false);
  }

  /**
   * The turn that the file, or the user's y-axis, calls for.
   *
   * @param ownGrid true for a model of any scan size, whose result keeps the order of the columns
   */
  static Upright of(Coordinates stored, Settings habits, boolean ownGrid, Consumer<String> notes) {
    Optional<Direction> given =
        habits.find(Habits.Y_AXIS).filter(unused -> stored.stated() == Coordinates.Stated.POSITION);
    Direction runs = given.orElse(stored.yRuns());
    if (runs == null) {
      return already(stored);
    }
    Placement at = stored.placement();
    boolean rowsOnly = stored.yRuns() == null && (ownGrid || !stored.alongAxes());
    boolean transposes = at.transposed() && !rowsOnly;
    boolean flipsRows =
        (at.y().step() > 0) != (runs == Direction.DOWN) && !(rowsOnly && at.transposed());
    boolean flipsColumns = at.x().step() < 0 && !rowsOnly;
    boolean negatesV = runs == Direction.DOWN && (stored.alongAxes() || given.isPresent());
    Settings moves = Settings.empty().with(Habits.TRANSPOSE, transposes);
    if (flipsRows || flipsColumns) {
      moves =
          moves.with(
              Habits.FLIP,
              !flipsColumns
                  ? Habits.Flip.VERTICAL
                  : flipsRows ? Habits.Flip.BOTH : Habits.Flip.HORIZONTAL);
    }
    Arrangement turn = new Arrangement(moves);
    if (turn.turns() && Arrangement.planar(habits).turns() && !(rowsOnly && ownGrid)) {
      // A user who turns the image by hand has looked at its stored order.
      notes.accept(
          "applied --flip and --transpose to the stored order of the rows and columns; without them, the file's own orientation is used");
      return new Upright(new Arrangement(Settings.empty()), stored, negatesV);
    }
    if (turn.turns()) {
      notes.accept(
          "%s, as %s"
              .formatted(
                  transposes || flipsColumns
                      ? "turned the image upright"
                      : "reversed the order of the rows",
                  given.isPresent()
                      ? "--y-axis asks"
                      : stored.alongAxes()
                          ? "its %s runs %s".formatted(at.y().name(), Habits.word(runs))
                          : "the file's orientation says"));
    }
    return new Upright(turn, stored.with(turn.turn(at)), negatesV);
  }

  NumericArray apply(NumericArray stored) throws BadFile {
    return turn.apply(stored, noted -> {});
  }
}
