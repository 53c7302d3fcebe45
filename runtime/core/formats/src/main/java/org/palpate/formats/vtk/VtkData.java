package org.palpate.formats.vtk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Settings;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Direction;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.points.ColumnNames;

/** A VTK data set, as the legacy and the XML reader both fill it in. */
final class VtkData {
  private static final int MAX_ARRAYS = 1000;

  /**
   * One array of a data set.
   *
   * @param tuples its values, with a row for each point or cell and a column for each component
   * @param firstComponent the name of that component; empty when the file names none
   */
  record Attribute(StoredArray tuples, String firstComponent) {
    int components() {
      return tuples.shape[1];
    }

    /** Two or three components are a vector, unless they have names that say otherwise. */
    boolean isVector() {
      return (components() == 2 || components() == 3)
          && ColumnNames.key(firstComponent).matches("|0|u|u1|.*x|horizontal.*");
    }
  }

  final List<Attribute> atPoints = new ArrayList<>();
  final List<Attribute> inCells = new ArrayList<>();

  /** The coordinates along each axis of a rectilinear grid. */
  final List<StoredArray> lines = new ArrayList<>();

  /** The number of points along each axis of a structured data set. */
  final long[] size = {1, 1, 1};

  boolean isImage;
  double[] origin = {0, 0, 0};
  double[] spacing = {1, 1, 1};
  @Nullable StoredArray points;
  String lengthUnit = "";
  String valueUnit = "";

  private int arrays;

  /** Counts one more array of the file. */
  void requireRoom() throws BadFile {
    if (++arrays > MAX_ARRAYS) {
      throw new BadFile(
          "holds more than " + MAX_ARRAYS + " VTK arrays; save only the displacement");
    }
  }

  /** Takes the direction of an image's axes into its spacing. */
  void direct(double[] matrix) throws BadFile {
    if (IntStream.range(0, 9).anyMatch(i -> i % 4 != 0 && Math.abs(matrix[i]) > 1e-6)) {
      throw new BadFile(
          "is a VTK image that is turned against its axes; apply Resample To Image in ParaView, or save it as a .vts");
    }
    Arrays.setAll(spacing, axis -> spacing[axis] * matrix[4 * axis]);
  }

  /** The number of cells along each axis. */
  long[] cellCounts() {
    return Arrays.stream(size).map(count -> Math.max(1, count - 1)).toArray();
  }

  void addTo(Contents contents, Settings habits) throws IOException {
    if (isImage) {
      for (Attribute attribute : atPoints) {
        contents.add(image(attribute, false));
      }
      for (Attribute attribute : inCells) {
        contents.add(image(attribute, true));
      }
    } else if (atPoints.isEmpty()) {
      throw new BadFile(
          "is a VTK mesh without values at its points; if they are in its cells, apply Cell Data to Point Data in ParaView");
    } else {
      VtkPoints.add(this, habits, contents);
    }
  }

  /**
   * The image with its components in front and its top row first. VTK's first row is the bottom
   * one.
   */
  private StoredArray image(Attribute attribute, boolean cells) throws BadFile {
    int[] counts = Shapes.claimed(cells ? cellCounts() : size);
    StoredArray tuples = attribute.tuples();
    if (Shapes.size(counts) != tuples.shape[0]) {
      throw BadFile.damaged(
          "the VTK array " + BadFile.quote(tuples.name) + " does not fit its grid");
    }
    // A slice in another plane than x–y has its two axes taken for x and y.
    int across = counts[0] == 1 && counts[2] > 1 ? 1 : 0;
    int up = counts[2] > 1 && (counts[0] == 1 || counts[1] == 1) ? 2 : 1;
    boolean bottomFirst = spacing[up] > 0;
    StoredArray image =
        tuples.rearranged(
            new int[] {counts[3 - across - up], counts[up], counts[across], attribute.components()},
            view -> {
              view.move(3, 0);
              if (bottomFirst) {
                view.mirror(2);
              }
              view.squeeze();
            });
    if (attribute.isVector() && up < attribute.components()) {
      image.holding(new StoredArray.Vector(across, up));
    }
    Placement.Axis x = axis("x", across, counts[across], cells);
    Placement.Axis y = axis(up == 2 ? "z" : "y", up, counts[up], cells);
    Coordinates coordinates =
        Coordinates.ofPoints(
            new Placement(x, bottomFirst ? y.reversed() : y, "", false),
            lengthUnit,
            lengthUnit,
            Direction.UP);
    boolean spaced = x.length() > 0 && y.length() > 0 && Double.isFinite(x.last() + y.last());
    return image
        .in(unit(attribute))
        .locatedBy(() -> spaced ? Optional.of(coordinates) : Optional.empty());
  }

  private Placement.Axis axis(String name, int axis, int count, boolean cells) {
    return new Placement.Axis(
        name, origin[axis] + (cells ? spacing[axis] / 2 : 0), spacing[axis], count);
  }

  /** An array's unit is in its own information, at the end of its name, or in the file's title. */
  String unit(Attribute attribute) {
    StoredArray tuples = attribute.tuples();
    return tuples.unit().isEmpty()
        ? ColumnNames.unit(tuples.name).orElse(valueUnit)
        : tuples.unit();
  }
}
