package org.palpate.formats.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Direction;
import org.palpate.formats.array.EvenSteps;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Units;
import org.palpate.formats.points.ColumnNames;

/**
 * Gives each variable the coordinates of its last two dimensions, from the variables that bear
 * their names.
 */
public final class CoordinateVariables {
  private final Map<String, Variable> byName = new HashMap<>();
  private final Consumer<String> notes;

  private CoordinateVariables(List<Variable> variables, Consumer<String> notes) {
    variables.forEach(variable -> byName.put(variable.stored().name, variable));
    this.notes = notes;
  }

  /** Adds a file's variables, unpacked and with their units and coordinates. */
  public static void addAll(List<Variable> variables, Contents contents) throws BadFile {
    CoordinateVariables all = new CoordinateVariables(variables, contents::note);
    for (Variable variable : variables) {
      contents.add(
          variable.unpacked(contents::note).in(variable.unit()).locatedBy(() -> all.of(variable)));
    }
  }

  private Optional<Coordinates> of(Variable variable) throws IOException {
    int[] shape = variable.stored().shape;
    int[] axes = IntStream.range(0, shape.length).filter(axis -> shape[axis] > 1).toArray();
    if (axes.length < 2 || variable.dimensions().size() != shape.length) {
      return Optional.empty();
    }
    int[] image = {shape[axes[axes.length - 2]], shape[axes[axes.length - 1]]};
    Variable rows = byName.get(variable.dimensions().get(axes[axes.length - 2]));
    Variable columns = byName.get(variable.dimensions().get(axes[axes.length - 1]));
    if (rows == null || columns == null) {
      return Optional.empty();
    }
    boolean transposed = isHorizontal(rows) && !isHorizontal(columns);
    Variable x = transposed ? rows : columns;
    Variable y = transposed ? columns : rows;
    Optional<Placement.Axis> xs = axis(x, "x", image, transposed ? 0 : 1);
    Optional<Placement.Axis> ys = axis(y, isDepth(y) ? "z" : "y", image, transposed ? 1 : 0);
    if (xs.isEmpty() || ys.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Coordinates.ofPoints(
            new Placement(xs.get(), ys.get(), "", transposed),
            Units.lengthOrNone(x.unit()),
            Units.lengthOrNone(y.unit()),
            direction(y, ys.get())));
  }

  private Optional<Placement.Axis> axis(Variable coordinate, String name, int[] image, int along)
      throws IOException {
    if (!Arrays.equals(coordinate.stored().shape, new int[] {image[along]})) {
      return Optional.empty();
    }
    Optional<Placement.Axis> axis =
        EvenSteps.of(name, coordinate.unpacked(notes).read(), image, along);
    if (axis.isEmpty() && Units.isLength(coordinate.unit())) {
      throw new BadFile(
          "has the coordinate %s, which is not evenly spaced; export a table of points, which is interpolated"
              .formatted(BadFile.quote(coordinate.stored().name)));
    }
    return axis;
  }

  /** Coordinates that only count the rows say nothing about which way is up. */
  private static @Nullable Direction direction(Variable y, Placement.Axis axis) {
    if (y.text("positive").matches("(?i)up|down")) {
      return Direction.valueOf(y.text("positive").toUpperCase(Locale.ROOT));
    }
    if (!Units.isLength(y.unit()) && axis.step() == Math.rint(axis.step())) {
      return null;
    }
    if (isDepth(y)) {
      return Direction.DOWN;
    }
    return y.text("axis").equalsIgnoreCase("Y") || key(y).matches("y|y(?:coord|pos).*|height")
        ? Direction.UP
        : null;
  }

  private static boolean isHorizontal(Variable coordinate) {
    return coordinate.text("axis").equalsIgnoreCase("X")
        || key(coordinate).matches("x|x(?:coord|pos).*|lateral");
  }

  private static boolean isDepth(Variable coordinate) {
    return key(coordinate).matches("z|depth|axial");
  }

  private static String key(Variable variable) {
    return ColumnNames.key(variable.stored().lastName());
  }
}
