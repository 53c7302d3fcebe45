package org.palpate.formats.scan;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Direction;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Arrangement;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;
import org.palpate.formats.points.PointColumns;
import org.palpate.formats.points.PointTable;

/** The displacement of a table of points, with its coordinates, for a model of any scan size. */
public final class TableDisplacements {
  private TableDisplacements() {}

  /**
   * The images, after all habits that move values about.
   *
   * @param components how many of them the model takes
   */
  public static Displacements read(
      PointTable table, int components, Settings habits, Contents contents) throws IOException {
    PointColumns columns = table.columns();
    Placement own = table.placement(Direction.DOWN);
    int[] shape = {own.y().count(), own.x().count()};
    if (habits.find(Habits.CROP).isEmpty()
        && Math.max(shape[0], shape[1]) > Displacements.LARGEST) {
      throw Displacements.wrongSize(shape);
    }
    Optional<String> variable = contents.unlessUsed(habits.find(Habits.VAR));
    if (columns.u() < 0 && columns.v() < 0 && variable.isEmpty()) {
      throw new BadFile(
          "has no column that is named as a displacement; name its columns, as in --columns x,y,u,v");
    }
    refuseSpacingIfScattered(table, habits);
    StoredArray chosen = contents.choose(variable.orElse(null));
    List<Integer> sources = table.sources(chosen.name);
    Direction direction =
        components == 2 && table.knownDirection().isEmpty()
            ? usualDirection(columns, contents)
            : table.direction();
    Placement placement = table.placement(direction);
    double[] values = table.images(chosen.name, direction, placement, true);
    int size = shape[0] * shape[1];
    Displacements.Component right = null;
    Displacements.Component up = null;
    for (int i = 0; i < sources.size(); i++) {
      int column = sources.get(i);
      Displacements.Component component =
          new Displacements.Component(
              new NumericArray(shape, Arrays.copyOfRange(values, i * size, (i + 1) * size)),
              chosen.unit().isEmpty() ? columns.unit(column) : chosen.unit());
      if (column == columns.u()) {
        right = component;
      } else {
        // A column that --var names runs along y, as v does.
        up = direction == Direction.DOWN && column != columns.v() ? component.times(-1) : component;
      }
    }
    return new Displacements(
            right, up, placement, false, columns.unit(columns.x()), columns.unit(columns.y()))
        .arranged(Arrangement.planar(habits), contents::note);
  }

  static void refuseSpacingIfScattered(PointTable table, Settings habits) throws BadFile {
    if (table.isScattered() && habits.find(Habits.SPACING).isPresent()) {
      throw new BadFile(
          "has scattered points, which --spacing cannot describe; name the units instead, as in --columns 'x [mm],y [mm],u [um],v [um]'");
    }
  }

  /** With both components a mirror image has the same answer, so a guess does no harm. */
  private static Direction usualDirection(PointColumns columns, Contents contents) {
    Direction usual = Units.isPixels(columns.unit(columns.y())) ? Direction.DOWN : Direction.UP;
    contents.note(
        "the table does not say which way y runs, so it is drawn running %s; --y-axis decides only that and the order of the result's rows"
            .formatted(Habits.word(usual)));
    return usual;
  }
}
