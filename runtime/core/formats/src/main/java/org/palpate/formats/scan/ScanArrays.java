package org.palpate.formats.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.EvenSteps;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;
import org.palpate.formats.points.ColumnNames;
import org.palpate.formats.points.ColumnRoles;
import org.palpate.formats.points.QualityColumns;

/**
 * Finds a scan among a file's arrays, with the masks, the unit and the coordinates that lie beside
 * it.
 */
final class ScanArrays {
  private static final String SHIFT = "(?:d|u|disp|displacement)";
  private static final String HORIZONTAL = "u|%1$sx|x%1$s".formatted(SHIFT);
  private static final String VERTICAL = "v|%1$sy|y%1$s".formatted(SHIFT);
  private static final String AXIAL = "w|%1$sz|z%1$s".formatted(SHIFT);

  /** The components of a displacement: along x, if the file has it, and along y. */
  record Components(@Nullable StoredArray u, StoredArray v) {}

  private final Contents contents;
  private final Settings habits;
  private final boolean takesHoles;

  ScanArrays(Contents contents, Settings habits, boolean takesHoles) {
    this.contents = contents;
    this.habits = habits;
    this.takesHoles = takesHoles;
  }

  static String key(StoredArray array) {
    return ColumnNames.key(array.lastName());
  }

  static boolean isVertical(StoredArray array) {
    return key(array).matches(VERTICAL + "|" + AXIAL);
  }

  /** The images that are named as components, unless the user names an array. */
  Optional<Components> namedComponents() {
    return image(VERTICAL)
        .or(() -> image(AXIAL))
        .filter(unused -> variable().isEmpty())
        .map(v -> new Components(image(HORIZONTAL).orElse(null), v));
  }

  /** The components of an array that the file marks as a vector, unless the user picks one. */
  Optional<Components> componentsOf(StoredArray array) {
    return array
        .vector()
        .filter(
            unused -> Shapes.squeezed(array.shape).length > 3 || habits.find(Habits.PICK).isEmpty())
        .map(vector -> new Components(entry(array, vector.x()), entry(array, vector.y())));
  }

  private static StoredArray entry(StoredArray array, int index) {
    return array.rearranged(
        array.shape,
        view -> {
          view.cut(0, index, index + 1);
          view.squeeze();
        });
  }

  /**
   * The array that the user names, or else the displacement, or else the one image that is no mask
   * or coordinate.
   */
  StoredArray chosen() throws IOException {
    Optional<StoredArray> frame = Ncorr.frame(contents, variable());
    if (frame.isPresent()) {
      return frame.get();
    }
    List<StoredArray> images =
        contents.arrays().stream()
            .filter(array -> Shapes.squeezed(array.shape).length >= 2)
            .toList();
    if (variable().isEmpty() && images.size() > 1) {
      List<StoredArray> likely =
          images.stream()
              .filter(
                  array ->
                      ColumnRoles.isDisplacement(array.lastName())
                          && (key(array).length() > 1 || array.vector().isPresent()))
              .toList();
      if (likely.size() != 1) {
        likely =
            images.stream()
                .filter(array -> !isMark(array) && !key(array).matches("[xyz]"))
                .toList();
      }
      // In this project's own files, x is a field and y is a scan.
      if (likely.size() == 1
          && ((image("x").isEmpty() && image("y").isEmpty())
              || coordinatesBeside(lastTwo(likely.get(0).shape)).isPresent())) {
        contents.note("took " + likely.get(0).describe() + "; --var chooses another array");
        return likely.get(0);
      }
    }
    return contents.choose(variable().orElse(null));
  }

  void noteTaken(Components components) {
    contents.note(
        "took "
            + Stream.concat(Stream.ofNullable(components.u()), Stream.of(components.v()))
                .map(StoredArray::describe)
                .collect(Collectors.joining(" and ")));
  }

  private Optional<String> variable() {
    return contents.unlessUsed(habits.find(Habits.VAR));
  }

  /** The one array with such a name, if there is just one. */
  private Optional<StoredArray> named(String pattern) {
    Pattern names = Pattern.compile(pattern);
    List<StoredArray> found =
        contents.arrays().stream().filter(array -> names.matcher(key(array)).matches()).toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private Optional<StoredArray> image(String pattern) {
    return named(pattern).filter(array -> Shapes.squeezed(array.shape).length >= 2);
  }

  private boolean isMark(StoredArray array) {
    return !new QualityColumns(List.of(array.lastName()), Settings.empty(), true)
        .columns()
        .isEmpty();
  }

  /** The array with NaN where the arrays beside it mark a point as bad. */
  StoredArray masked(StoredArray array) throws IOException {
    return masked(new Components(null, array)).v();
  }

  Components masked(Components both) throws IOException {
    StoredArray v = both.v();
    List<StoredArray> marks = marksOfShape(v, Shapes.squeezed(v.shape));
    List<StoredArray> used = marks.isEmpty() ? marksOfShape(v, lastTwo(v.shape)) : marks;
    if (used.isEmpty()) {
      return both;
    }
    List<double[]> columns = new ArrayList<>();
    for (StoredArray mark : used) {
      columns.add(mark.read().values());
    }
    int size = columns.get(0).length;
    double[] values = v.read().values();
    BitSet bad =
        new QualityColumns(used.stream().map(StoredArray::lastName).toList(), habits, takesHoles)
            .bad(
                columns::get,
                QualityColumns.moved(
                    Arrays.copyOfRange(values, values.length - size, values.length)),
                contents::note);
    StoredArray u = both.u();
    return new Components(
        u == null ? null : without(u, u.read().values(), bad, size), without(v, values, bad, size));
  }

  private List<StoredArray> marksOfShape(StoredArray array, int[] shape) {
    return contents.arrays().stream()
        .filter(
            other ->
                Arrays.equals(Shapes.squeezed(other.shape), shape)
                    && !other.complex
                    && !other.name.equals(array.name)
                    && group(other).equals(group(array))
                    && isMark(other))
        .toList();
  }

  private static StoredArray without(StoredArray array, double[] values, BitSet bad, int size) {
    Arrays.setAll(values, i -> bad.get(i % size) ? Double.NaN : values[i]);
    return array.with(values);
  }

  private static String group(StoredArray array) {
    return array.name.substring(0, array.name.length() - array.lastName().length());
  }

  static int[] lastTwo(int[] shape) {
    int[] lengths = Shapes.squeezed(shape);
    return Arrays.copyOfRange(lengths, Math.max(0, lengths.length - 2), lengths.length);
  }

  /**
   * The unit in an array's attributes, at the end of its name, or in a text beside it; empty if
   * there is none.
   */
  String unit(StoredArray array) {
    String stated =
        Stream.of(
                array.unit(),
                ColumnNames.unit(array.lastName()).filter(Units::isKnown).orElse(""),
                contents.text(group(array) + "unit"),
                contents.text(group(array) + "units"))
            .filter(unit -> !unit.isEmpty())
            .findFirst()
            .orElse("");
    // A speed is a unit that must not pass for none.
    if (stated.isEmpty() || Units.isKnown(stated) || stated.matches(".*(?:/ ?s|s-1)")) {
      return stated;
    }
    contents.note(
        "did not use the file's unit "
            + BadFile.quote(stated)
            + ", which Palpate does not know; see --unit");
    return "";
  }

  /** The coordinates of an array's image, from the file's header or from the arrays beside it. */
  Optional<Coordinates> coordinates(StoredArray array, int[] image) throws IOException {
    Optional<Coordinates> own = array.coordinates().filter(found -> found.fit(image));
    return own.isPresent() || image.length != 2 || key(array).matches("[xy]")
        ? own
        : coordinatesBeside(image);
  }

  /** The arrays that are named x and y, or x and z, if the file has them. */
  List<StoredArray> coordinateArrays() {
    return named("x")
        .flatMap(x -> named("y").or(() -> named("z|depth")).map(y -> List.of(x, y)))
        .orElse(List.of());
  }

  /** Those arrays as an image's coordinates, if they are vectors or mesh grids of even steps. */
  Optional<Coordinates> coordinatesBeside(int[] image) throws IOException {
    List<StoredArray> axes = coordinateArrays();
    if (axes.isEmpty()
        || axes.stream().anyMatch(axis -> Shapes.size(axis.shape) > Shapes.size(image))) {
      return Optional.empty();
    }
    NumericArray xs = axes.get(0).read();
    NumericArray ys = axes.get(1).read();
    for (boolean transposed : new boolean[] {false, true}) {
      Optional<Placement.Axis> x =
          EvenSteps.of(ColumnNames.bare(axes.get(0).lastName()), xs, image, transposed ? 0 : 1);
      Optional<Placement.Axis> y =
          EvenSteps.of(ColumnNames.bare(axes.get(1).lastName()), ys, image, transposed ? 1 : 0);
      if (x.isPresent() && y.isPresent()) {
        return Optional.of(
            Coordinates.ofPoints(
                new Placement(x.get(), y.get(), "", transposed),
                lengthUnit(axes.get(0)),
                lengthUnit(axes.get(1)),
                null));
      }
    }
    return Optional.empty();
  }

  String lengthUnit(StoredArray coordinate) {
    return Stream.of(
            coordinate.unit(),
            ColumnNames.unit(coordinate.lastName()).orElse(""),
            contents.text(group(coordinate) + "length_unit"))
        .filter(Units::isDistance)
        .findFirst()
        .orElse("");
  }
}
