package org.palpate.formats.scan;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.FieldSpec;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Arrangement;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;
import org.palpate.formats.points.ColumnNames;
import org.palpate.formats.points.PointColumns;
import org.palpate.formats.points.PointTable;

/**
 * The array of a file that a model of one grid takes, with what the file says about it.
 *
 * @param unit the unit of its values; empty when the file names none
 * @param vertical the channel of the vertical displacement; -1 for none
 */
public record ChosenScan(StoredArray array, String unit, @Nullable Upright upright, int vertical) {

  /** Chooses by the user's variable, or else by the names of the model's channels. */
  public static ChosenScan of(Contents contents, Settings habits, FieldSpec expected)
      throws IOException {
    Optional<PointTable> table = PointTable.of(contents);
    return table.isPresent()
        ? fromTable(table.get(), contents, habits, expected)
        : fromArrays(contents, habits, expected);
  }

  /** A table of points has both components, and a model may take one. */
  private static ChosenScan fromTable(
      PointTable table, Contents contents, Settings habits, FieldSpec expected) throws BadFile {
    Optional<String> variable = contents.unlessUsed(habits.find(Habits.VAR));
    StoredArray array = contents.choose(variable.orElse(null));
    if (variable.isEmpty()
        && table.sources(array.name).size() == 2
        && expected.channels().size() == 1
        && habits.find(Habits.PICK).isEmpty()) {
      String channel = expected.channels().get(0);
      if (!isVertical(channel) && !isHorizontal(channel)) {
        throw whichComponent(channel, "--var v for the vertical or --var u for the horizontal");
      }
      array =
          contents.arrays().stream()
              .filter(other -> other.name.equals(isVertical(channel) ? "v" : "u"))
              .findFirst()
              .orElseThrow();
    }
    TableDisplacements.refuseSpacingIfScattered(table, habits);
    PointColumns columns = table.columns();
    Coordinates coordinates =
        Coordinates.ofPoints(
            table.placement(table.direction()),
            columns.unit(columns.x()),
            columns.unit(columns.y()),
            table.direction());
    return new ChosenScan(array, array.unit(), Upright.already(coordinates), -1);
  }

  private static ChosenScan fromArrays(Contents contents, Settings habits, FieldSpec expected)
      throws IOException {
    ScanArrays arrays = new ScanArrays(contents, habits, false);
    List<String> channels = expected.channels();
    Optional<ScanArrays.Components> named =
        arrays.namedComponents().filter(pair -> suits(pair, expected));
    StoredArray lead = named.isPresent() ? named.get().v() : arrays.chosen();
    Optional<ScanArrays.Components> pair =
        named.or(() -> arrays.componentsOf(lead).filter(unused -> channels.size() <= 2));
    StoredArray array =
        pair.isPresent()
            ? channels(arrays.masked(pair.get()), channels, arrays)
            : arrays.masked(lead);
    named
        .filter(unused -> contents.arrays().size() > 1)
        .ifPresent(
            unused -> contents.note("took " + array.describe() + "; --var chooses another array"));
    // A unit cannot be used for a model whose own unit Palpate does not know.
    String unit =
        Units.isKnown(expected.unit()) || expected.kind() == FieldSpec.Kind.PHASE
            ? arrays.unit(array)
            : "";
    Upright upright =
        expected.grid() == null
            ? null
            : upright(
                arrays,
                array,
                named.filter(both -> both.u() != null).isPresent(),
                habits,
                contents);
    int vertical =
        IntStream.range(0, channels.size())
            .filter(i -> isVertical(channels.get(i)))
            .findFirst()
            .orElse(
                pair.isPresent() && channels.size() == 2
                    ? 1
                    : channels.size() == 1
                            && !isHorizontal(channels.get(0))
                            && ScanArrays.isVertical(array)
                        ? 0
                        : -1);
    return new ChosenScan(array, unit, upright, vertical);
  }

  private static boolean suits(ScanArrays.Components pair, FieldSpec expected) {
    List<String> channels = expected.channels();
    StoredArray u = pair.u();
    if (channels.size() == 1) {
      return isVertical(channels.get(0)) || (u != null && isHorizontal(channels.get(0)));
    }
    return channels.size() == 2
        && u != null
        && !u.complex
        && !pair.v().complex
        && Arrays.equals(u.shape, pair.v().shape)
        && Shapes.squeezed(u.shape).length == 2
        && channels.stream().anyMatch(ChosenScan::isVertical)
        && channels.stream().anyMatch(ChosenScan::isHorizontal);
  }

  /** The components in the order of the model's one or two channels. */
  private static StoredArray channels(
      ScanArrays.Components pair, List<String> channels, ScanArrays arrays) throws IOException {
    if (channels.size() == 1 && isVertical(channels.get(0))) {
      return pair.v();
    }
    if (channels.size() == 1 && !isHorizontal(channels.get(0))) {
      throw whichComponent(
          channels.get(0), "--pick 1 for the vertical or --pick 0 for the horizontal");
    }
    StoredArray u = Objects.requireNonNull(pair.u());
    if (channels.size() == 1) {
      return u;
    }
    StoredArray first = isVertical(channels.get(0)) ? pair.v() : u;
    StoredArray second = isVertical(channels.get(0)) ? u : pair.v();
    String unit = arrays.unit(first);
    double factor =
        unit.isEmpty() || arrays.unit(second).isEmpty()
            ? 1
            : Units.between(arrays.unit(second), unit);
    int[] shape = Shapes.prepend(2, Shapes.squeezed(first.shape));
    int unused = Shapes.sizeInMemory(shape);
    double[] values =
        DoubleStream.concat(
                Arrays.stream(first.read().values()),
                Arrays.stream(second.read().values()).map(value -> factor * value))
            .toArray();
    return StoredArray.of(first.name + " and " + second.name, new NumericArray(shape, values))
        .in(unit)
        .locatedBy(first::coordinates);
  }

  private static @Nullable Upright upright(
      ScanArrays arrays, StoredArray array, boolean hasBoth, Settings habits, Contents contents)
      throws IOException {
    int[] image = ScanArrays.lastTwo(Arrangement.choosing(habits).shapeAfter(array.shape));
    Coordinates found = arrays.coordinates(array, image).orElse(null);
    boolean directed = habits.find(Habits.Y_AXIS).isPresent();
    if (found == null || (found.stated() != Coordinates.Stated.POSITION && !found.alongAxes())) {
      List<StoredArray> beside = arrays.coordinateArrays();
      if (found == null
          && !beside.isEmpty()
          && beside.stream()
              .allMatch(
                  axis ->
                      Shapes.squeezed(axis.shape).length == 1
                          && Units.isLength(arrays.lengthUnit(axis)))) {
        contents.note(
            "did not use %s and %s, which are no evenly spaced coordinates of the scan"
                .formatted(beside.get(0).describe(), beside.get(1).describe()));
      }
      if (directed) {
        contents.note("did not apply --y-axis, since the file has no y; see --flip and --sign");
      }
    } else if (found.alongAxes()
        && found.yRuns() == null
        && !directed
        && !Arrangement.planar(habits).turns()
        && (found.placement().transposed() || found.placement().y().step() > 0)) {
      if (hasBoth) {
        throw new BadFile(
            "has coordinates, but does not say which way y runs; give --y-axis down (image coordinates) or --y-axis up");
      }
      contents.note(
          "kept the stored order of the rows, though y does not fall from row to row; --y-axis up or down places them by y");
    }
    return found == null ? null : Upright.of(found, habits, false, contents::note);
  }

  private static BadFile whichComponent(String channel, String advice) {
    return new BadFile(
        "has both components, but the model takes one (%s); give %s".formatted(channel, advice));
  }

  private static boolean isVertical(String channel) {
    return ColumnNames.key(channel).matches("v|[ud]y|vertical.*");
  }

  private static boolean isHorizontal(String channel) {
    return ColumnNames.key(channel).matches("[ud]x|horizontal.*");
  }

  /** The coordinates of the upright image, if the file states any. */
  public Optional<Coordinates> coordinates() {
    return Optional.ofNullable(upright)
        .map(Upright::coordinates)
        .filter(found -> found.stated() != Coordinates.Stated.ORDER);
  }

  /** The images of the array, turned upright. */
  public NumericArray upright(NumericArray stored) throws BadFile {
    return upright == null ? stored : upright.apply(stored);
  }

  /**
   * Makes the vertical displacement positive upward, in place, in values that have the model's
   * channels.
   */
  public void makeUpPositive(double[] values, int channels, Consumer<String> notes) {
    if (upright != null && upright.negatesV() && vertical >= 0) {
      int each = values.length / channels;
      for (int i = vertical * each; i < (vertical + 1) * each; i++) {
        values[i] = 0 - values[i];
      }
      notes.accept(
          "%s runs down, so v was negated to be positive upward"
              .formatted(upright.coordinates().placement().y().name()));
    }
  }
}
