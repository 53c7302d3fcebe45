package org.palpate.formats.scan;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.Placement;
import org.palpate.formats.array.ArrayView;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Direction;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Arrangement;
import org.palpate.formats.habits.Conversion;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;

/**
 * The displacement, and any coordinates, of a file that is no table, for a model of any scan size.
 */
public final class DisplacementArrays {
  /** The components as the file has them: along x, and along y. */
  private record Images(Displacements.@Nullable Component u, Displacements.Component v) {}

  private final Contents contents;
  private final Settings habits;
  private final ScanArrays arrays;

  public DisplacementArrays(Contents contents, Settings habits) {
    this.contents = contents;
    this.habits = habits;
    arrays = new ScanArrays(contents, habits, true);
  }

  /** The images, after all habits that move values about. */
  public Displacements read() throws IOException {
    Optional<ScanArrays.Components> pair =
        arrays
            .namedComponents()
            .filter(named -> named.u() != null || Shapes.squeezed(named.v().shape).length == 2);
    pair.ifPresent(arrays::noteTaken);
    StoredArray lead = pair.isPresent() ? pair.get().v() : arrays.chosen();
    pair = pair.or(() -> arrays.componentsOf(lead));
    Images found =
        pair.isPresent()
            ? images(arrays.masked(pair.get()))
            : split(values(arrays.masked(lead)), arrays.unit(lead));
    int[] shape = found.v().image().shape();
    if (shape.length != 2) {
      throw new BadFile(
          ("has the shape %s, but a scan is one image (rows × columns) or two (2 × rows × columns);"
                  + " --pick chooses a frame, and --columns x,y,u,v reads a list of points")
              .formatted(NumericArray.describe(shape)));
    }
    return located(found, coordinates(lead, shape))
        .arranged(Arrangement.planar(habits), contents::note);
  }

  private Images images(ScanArrays.Components pair) throws IOException {
    StoredArray u = pair.u();
    Displacements.Component up =
        new Displacements.Component(values(pair.v()), arrays.unit(pair.v()));
    if (u == null) {
      return new Images(null, up);
    }
    NumericArray right = values(u);
    if (!Arrays.equals(right.shape(), up.image().shape())) {
      throw new BadFile(
          "has components of two shapes: %s and %s".formatted(u.describe(), pair.v().describe()));
    }
    return new Images(new Displacements.Component(right, arrays.unit(u)), up);
  }

  private NumericArray values(StoredArray stored) throws IOException {
    int[] shape = Shapes.squeezed(stored.shape);
    if (shape.length == 2 + (Arrays.stream(shape).anyMatch(n -> n == 2) ? 1 : 0)
        && habits.find(Habits.CROP).isEmpty()
        && habits.find(Habits.PICK).isEmpty()
        && Shapes.size(shape) > 2L * Displacements.LARGEST * Displacements.LARGEST) {
      throw Displacements.wrongSize(shape);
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
  private Images split(NumericArray array, String unit) {
    int[] shape = array.shape();
    if (shape.length != 3 || (shape[0] != 2 && shape[2] != 2)) {
      return new Images(null, new Displacements.Component(array, unit));
    }
    int axis = shape[0] == 2 ? 0 : 2;
    if (axis == 2) {
      contents.note("took the last axis for the components");
    }
    return new Images(slice(array, axis, 0, unit), slice(array, axis, 1, unit));
  }

  private static Displacements.Component slice(
      NumericArray array, int axis, int index, String unit) {
    ArrayView view = new ArrayView(array);
    view.cut(axis, index, index + 1);
    view.squeeze();
    return new Displacements.Component(view.copy(), unit);
  }

  private Optional<Coordinates> coordinates(StoredArray lead, int[] shape) throws IOException {
    Optional<Coordinates> found = arrays.coordinates(lead, shape);
    List<StoredArray> beside = arrays.coordinateArrays();
    if (found.isEmpty() && !beside.isEmpty() && habits.find(Habits.SPACING).isEmpty()) {
      throw new BadFile(
          "has %s and %s, which are no evenly spaced coordinates of its %s points; give --spacing to read it without them"
              .formatted(
                  beside.get(0).describe(),
                  beside.get(1).describe(),
                  NumericArray.describe(shape)));
    }
    return found;
  }

  private Displacements located(Images stored, Optional<Coordinates> stated) throws BadFile {
    if (stated.isEmpty()) {
      return bare(stored, 1, 1, "");
    }
    Upright upright = Upright.of(stated.get(), habits, true, contents::note);
    Images images =
        new Images(
            stored.u() == null ? null : turned(stored.u(), upright), turned(stored.v(), upright));
    Coordinates at = upright.coordinates();
    Placement placement = at.placement();
    if (at.alongAxes()) {
      contents.note(
          "took the coordinates from the file; each component is positive along its axis");
      return new Displacements(
          Displacements.times(
              placement.transposed() ? images.v() : images.u(),
              Math.signum(placement.across().step())),
          Displacements.times(
              placement.transposed() ? images.u() : images.v(),
              -Math.signum(placement.down().step())),
          placement,
          false,
          at.xUnit(),
          at.yUnit());
    }
    if (at.stated() != Coordinates.Stated.ORDER) {
      contents.note(
          "took the file's pixel size, %s × %s %s"
              .formatted(
                  Units.plain(Math.abs(placement.across().step())),
                  Units.plain(Math.abs(placement.down().step())),
                  at.xUnit()));
    }
    return bare(
        images, Math.abs(placement.across().step()), Math.abs(placement.down().step()), at.xUnit());
  }

  private static Displacements.Component turned(Displacements.Component component, Upright upright)
      throws BadFile {
    return new Displacements.Component(upright.apply(component.image()), component.unit());
  }

  /**
   * A picture: its components are positive to the right and upward, whatever size its pixels have.
   */
  private Displacements bare(Images images, double across, double down, String unit) {
    boolean yDown = habits.find(Habits.Y_AXIS).orElse(null) == Direction.DOWN;
    if (yDown) {
      contents.note("y runs down, so v was negated to be positive upward");
    }
    int[] shape = images.v().image().shape();
    return new Displacements(
        images.u(),
        Displacements.times(images.v(), yDown ? -1 : 1),
        Displacements.counted(shape[0], shape[1], yDown).scaled(across, down, ""),
        true,
        unit,
        unit);
  }
}
