package org.palpate.formats.scan;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.AnySizeReader;
import org.palpate.formats.Placement;
import org.palpate.formats.array.ArrayView;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Arrangement;
import org.palpate.formats.habits.Conversion;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.points.PointColumns;
import org.palpate.formats.points.PointGrid;

/** Finds the displacement, and any coordinates, among the arrays of a file that is no table. */
public final class DisplacementArrays {
  private static final String SHIFT = "(?:d|u|disp|displacement)";

  /** The components as the file has them: along x, and along y. */
  private record Images(@Nullable NumericArray u, NumericArray v) {}

  private final Contents contents;
  private final Settings habits;

  public DisplacementArrays(Contents contents, Settings habits) {
    this.contents = contents;
    this.habits = habits;
  }

  /** The images, after all habits that move values about. */
  public Displacements read() throws IOException {
    Optional<String> variable = habits.find(Habits.VAR);
    Optional<StoredArray> u = image("u|%1$sx|x%1$s".formatted(SHIFT));
    Optional<StoredArray> v =
        image("v|%1$sy|y%1$s".formatted(SHIFT)).or(() -> image("w|%1$sz|z%1$s".formatted(SHIFT)));
    Images found;
    if (variable.isEmpty() && v.isPresent() && (u.isPresent() || !hasChannels(v.get()))) {
      contents.note(
          "took "
              + Stream.concat(u.stream(), v.stream())
                  .map(StoredArray::describe)
                  .collect(Collectors.joining(" and ")));
      NumericArray right = u.isPresent() ? values(u.get()) : null;
      NumericArray up = values(v.get());
      if (right != null && !Arrays.equals(right.shape(), up.shape())) {
        throw new BadFile(
            "has components of two shapes: %s and %s"
                .formatted(u.orElseThrow().describe(), v.get().describe()));
      }
      found = new Images(right, up);
    } else {
      found = split(values(contents.choose(variable.orElse(null))));
    }
    if (found.v().shape().length != 2) {
      throw new BadFile(
          ("has the shape %s, but a scan is one image (rows × columns) or two (2 × rows × columns);"
                  + " --pick chooses a frame, and --columns x,y,u,v reads a list of points")
              .formatted(NumericArray.describe(found.v().shape())));
    }
    return located(found).arranged(Arrangement.planar(habits), contents::note);
  }

  private static boolean hasChannels(StoredArray array) {
    return Shapes.squeezed(array.shape).length > 2;
  }

  /** The one array with such a name, if there is just one. */
  private Optional<StoredArray> named(String pattern) {
    List<StoredArray> found =
        contents.arrays().stream()
            .filter(array -> PointColumns.key(lastName(array)).matches(pattern))
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private Optional<StoredArray> image(String pattern) {
    return named(pattern).filter(array -> Shapes.squeezed(array.shape).length >= 2);
  }

  private static String lastName(StoredArray array) {
    return array.name.replaceFirst(".*[./]", "");
  }

  private NumericArray values(StoredArray stored) throws IOException {
    int[] shape = Shapes.squeezed(stored.shape);
    if (shape.length == 2 + (Arrays.stream(shape).anyMatch(n -> n == 2) ? 1 : 0)
        && habits.find(Habits.CROP).isEmpty()
        && habits.find(Habits.PICK).isEmpty()
        && Shapes.size(shape) > 2L * AnySizeReader.LARGEST * AnySizeReader.LARGEST) {
      throw AnySizeReader.wrongSize(shape);
    }
    NumericArray array = stored.read();
    if (stored.complex) {
      Habits.Complex way = habits.find(Habits.COMPLEX).orElse(Habits.Complex.CHANNELS);
      if (way == Habits.Complex.CHANNELS || way == Habits.Complex.PHASE) {
        throw new BadFile(
            "holds complex values, but this model takes real displacements; unwrap a phase first");
      }
      array = Conversion.parts(array, way, contents::note).get(0);
    }
    array = Arrangement.choosing(habits).apply(array, contents::note);
    return new NumericArray(Shapes.squeezed(array.shape()), array.values());
  }

  /** An axis of length 2 holds the components, since an image's sides are longer. */
  private Images split(NumericArray array) {
    int[] shape = array.shape();
    if (shape.length != 3 || (shape[0] != 2 && shape[2] != 2)) {
      return new Images(null, array);
    }
    int axis = shape[0] == 2 ? 0 : 2;
    if (axis == 2) {
      contents.note("took the last axis for the components");
    }
    return new Images(slice(array, axis, 0), slice(array, axis, 1));
  }

  private static NumericArray slice(NumericArray array, int axis, int index) {
    ArrayView view = new ArrayView(array);
    view.cut(axis, index, index + 1);
    view.squeeze();
    return view.copy();
  }

  /** Arrays x and y (or z) beside the images place them, as a table's columns do. */
  private Displacements located(Images images) throws IOException {
    Optional<StoredArray> x = named("x");
    Optional<StoredArray> y = named("y").or(() -> named("z|depth"));
    if (x.isEmpty() || y.isEmpty()) {
      return bare(images);
    }
    int[] shape = images.v().shape();
    NumericArray xs = x.get().read();
    NumericArray ys = y.get().read();
    for (boolean transposed : new boolean[] {false, true}) {
      Placement.Axis first = axis(lastName(x.get()), xs, shape, transposed ? 0 : 1);
      Placement.Axis second = axis(lastName(y.get()), ys, shape, transposed ? 1 : 0);
      if (first != null && second != null) {
        contents.note(
            "took the coordinates from %s and %s; each component is positive along its axis"
                .formatted(x.get().describe(), y.get().describe()));
        Placement placement = new Placement(first, second, "", transposed);
        return upright(
            new Displacements(
                component(
                    transposed ? images.v() : images.u(), Math.signum(placement.across().step())),
                component(
                    transposed ? images.u() : images.v(), -Math.signum(placement.down().step())),
                placement,
                false,
                unit(x.get()),
                unit(y.get())));
      }
    }
    if (habits.find(Habits.SPACING).isPresent()) {
      return bare(images);
    }
    throw new BadFile(
        "has %s and %s, which are no evenly spaced coordinates of its %s points; give --spacing to read it without them"
            .formatted(x.get().describe(), y.get().describe(), NumericArray.describe(shape)));
  }

  private Displacements bare(Images images) {
    boolean down = habits.find(Habits.Y_AXIS).orElse(null) == Habits.Direction.DOWN;
    if (down) {
      contents.note("y runs down, so v was negated to be positive upward");
    }
    int[] shape = images.v().shape();
    return new Displacements(
        component(images.u(), 1),
        component(images.v(), down ? -1 : 1),
        Displacements.counted(shape[0], shape[1], down),
        true,
        "",
        "");
  }

  private static Displacements.@Nullable Component component(
      @Nullable NumericArray image, double sign) {
    return image == null ? null : Displacements.times(new Displacements.Component(image, ""), sign);
  }

  private static String unit(StoredArray coordinate) {
    return PointColumns.unit(lastName(coordinate)).orElse("");
  }

  /** The file's order of rows stays, unless the user says that y runs the other way. */
  private Displacements upright(Displacements images) throws BadFile {
    Placement placement = images.placement();
    Habits.Direction stored =
        placement.y().step() > 0 ? Habits.Direction.DOWN : Habits.Direction.UP;
    if (placement.transposed() || habits.find(Habits.Y_AXIS).orElse(stored) == stored) {
      return images;
    }
    contents.note("reversed the order of the rows, as --y-axis asks");
    return images.arranged(
        new Arrangement(Settings.empty().with(Habits.FLIP, Habits.Flip.VERTICAL)), told -> {});
  }

  /** A vector or a mesh grid as even steps along one axis of the image; null if it is not that. */
  private static Placement.@Nullable Axis axis(
      String name, NumericArray coordinates, int[] image, int along) {
    int[] shape = Shapes.squeezed(coordinates.shape());
    int count = image[along];
    if (!Arrays.equals(shape, image) && !Arrays.equals(shape, new int[] {count})) {
      return null;
    }
    int stride = shape.length == 2 && along == 0 ? image[1] : 1;
    double[] values = coordinates.values();
    double step = (values[(count - 1) * stride] - values[0]) / (count - 1);
    Placement.Axis axis = new Placement.Axis(PointColumns.bare(name), values[0], step, count);
    double slack = PointGrid.TOLERANCE * Math.abs(step);
    return IntStream.range(0, values.length)
            .allMatch(i -> Math.abs(values[i] - axis.at(i / stride % count)) < slack)
        ? axis
        : null;
  }
}
