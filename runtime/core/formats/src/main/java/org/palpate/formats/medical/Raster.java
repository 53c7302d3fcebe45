package org.palpate.formats.medical;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Direction;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;

/**
 * An image as NRRD and MetaImage headers describe it.
 *
 * @param axes in the file's order, the fastest first
 * @param origin the position of the first pixel; empty when the file states none
 * @param unit that of the positions; empty when the file names none
 * @param values a source for the values in the file's order
 */
record Raster(
    List<Raster.Axis> axes,
    List<Double> origin,
    String unit,
    NumberType type,
    StoredArray.Layout layout,
    StoredArray.Source values) {

  /** An axis counts as parallel to a coordinate axis when the cosine between them is above this. */
  private static final double PARALLEL = 0.999;

  /** What the entries along an axis are. */
  enum Kind {
    SPACE,
    /** The components of a vector along the coordinate axes. */
    VECTOR,
    /** Other values at one place. */
    CHANNELS
  }

  /**
   * One axis of the image.
   *
   * @param step the vector from one pixel to the next; empty when the file states none
   */
  record Axis(long length, Kind kind, List<Double> step) {
    double distance() {
      return step.isEmpty() ? 1 : Math.sqrt(step.stream().mapToDouble(part -> part * part).sum());
    }

    /** The coordinate that changes most along it. */
    int coordinate(int otherwise) {
      return IntStream.range(0, step.size())
          .boxed()
          .max(Comparator.comparingDouble(i -> Math.abs(step.get(i))))
          .orElse(otherwise);
    }

    double signedStep() {
      return step.isEmpty() ? 1 : Math.copySign(distance(), step.get(coordinate(0)));
    }

    boolean isOblique() {
      return !step.isEmpty() && Math.abs(step.get(coordinate(0))) < PARALLEL * distance();
    }
  }

  /** A vector of one length along one of so many coordinate axes. */
  static List<Double> along(int axis, int dimensions, double length) {
    return IntStream.range(0, dimensions).mapToObj(i -> i == axis ? length : 0).toList();
  }

  /**
   * The image with its slowest axis first, as SimpleITK gives it, but with any channels in front.
   */
  StoredArray toArray(Consumer<String> notes) throws BadFile {
    int[] shape = Shapes.reversed(Shapes.claimed(axes.stream().mapToLong(Axis::length).toArray()));
    StoredArray array = new StoredArray("", shape, type, false, layout, values);
    int channels =
        IntStream.range(0, axes.size())
            .filter(i -> axes.get(i).kind() != Kind.SPACE && axes.get(i).length() > 1)
            .findFirst()
            .orElse(-1);
    if (channels >= 0 && channels < shape.length - 1) {
      array = array.rearranged(shape, view -> view.move(shape.length - 1 - channels, 0));
    }
    List<Axis> plane =
        axes.stream()
            .filter(axis -> axis.kind() == Kind.SPACE && axis.length() > 1)
            .limit(2)
            .toList();
    if (plane.size() < 2) {
      return array;
    }
    Axis across = plane.get(0);
    Axis down = plane.get(1);
    boolean vector =
        channels >= 0
            && axes.get(channels).kind() == Kind.VECTOR
            && axes.get(channels).length() <= 3
            && Math.max(across.coordinate(0), down.coordinate(1)) < axes.get(channels).length();
    if (vector) {
      array.holding(new StoredArray.Vector(across.coordinate(0), down.coordinate(1)));
    }
    return array.locatedBy(() -> coordinates(across, down, vector, notes));
  }

  /** The first row stays on top, so the order of the rows says which way y runs. */
  private Optional<Coordinates> coordinates(
      Axis across, Axis down, boolean vector, Consumer<String> notes) throws BadFile {
    Optional<Coordinates> pixels =
        Coordinates.ofPixelSize(
            (int) down.length(),
            (int) across.length(),
            across.distance(),
            down.distance(),
            unit.isEmpty() ? "mm" : unit);
    boolean oblique = across.isOblique() || down.isOblique();
    if (vector && oblique) {
      throw new BadFile(
          "holds vectors on a grid that is turned against their axes; resample it to a grid along the axes");
    }
    boolean unstated =
        across.step().isEmpty()
            || down.step().isEmpty()
            || pixels.isEmpty()
            || (unit.isEmpty() && DefaultSpacing.is(across.distance(), down.distance(), notes));
    if (unstated && !vector) {
      return Optional.empty();
    }
    Placement.Axis x = placed("x", across, 0, unstated);
    Placement.Axis y = placed("y", down, 1, unstated);
    String lengths = unstated ? "" : pixels.orElseThrow().xUnit();
    return Optional.of(
        new Coordinates(
            oblique ? pixels.orElseThrow().placement() : new Placement(x, y, "", false),
            lengths,
            lengths,
            unit.isEmpty() && !unstated,
            oblique ? Coordinates.Stated.SPACING : Coordinates.Stated.POSITION,
            !vector ? null : y.step() > 0 ? Direction.DOWN : Direction.UP,
            vector));
  }

  private Placement.Axis placed(String name, Axis axis, int usual, boolean unstated) {
    int coordinate = axis.coordinate(usual);
    double first =
        coordinate < origin.size() && Double.isFinite(origin.get(coordinate))
            ? origin.get(coordinate)
            : 0;
    return new Placement.Axis(
        name,
        first,
        unstated ? Math.copySign(1, axis.signedStep()) : axis.signedStep(),
        (int) axis.length());
  }
}
