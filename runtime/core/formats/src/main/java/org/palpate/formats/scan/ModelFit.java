package org.palpate.formats.scan;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Grid;
import org.palpate.api.Settings;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.EvenSteps;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;

/** Where a model's pixels lie among those of a scan, by the scan's coordinates. */
public final class ModelFit {
  /** Lengths that differ by less than this share are the same. */
  private static final double SAME = 0.005;

  /**
   * The model's pixels along one axis, as indexes into the scan's; these need not be whole.
   *
   * @param first the index of the model's first pixel
   * @param step the change of the index from one of the model's pixels to the next
   */
  record Along(double first, double step) {
    /** Stretches so many pixels of a scan over the model's. */
    static Along stretching(int from, int to, Grid.Site site) {
      boolean nodes = site == Grid.Site.NODES && to > 1;
      double step = nodes ? (from - 1.0) / (to - 1) : (double) from / to;
      return new Along(nodes ? 0 : step / 2 - 0.5, step);
    }

    private boolean isOnNodes(int count) {
      return Math.abs(first - Math.rint(first)) + Math.abs(step - 1) * count
          < 2 * EvenSteps.TOLERANCE;
    }
  }

  /** One side of the model's grid. */
  private record Side(double length, int count, double spacing, double inset) {}

  final Along across;
  final Along down;
  private final Grid grid;
  private final String sizes;

  private ModelFit(Along across, Along down, Grid grid, String sizes) {
    this.across = across;
    this.down = down;
    this.grid = grid;
    this.sizes = sizes;
  }

  /** The fit of a scan that is taken to cover the model's rectangle. */
  public static ModelFit stretching(int rows, int columns, Grid grid) {
    return new ModelFit(
        Along.stretching(columns, grid.columns(), grid.at()),
        Along.stretching(rows, grid.rows(), grid.at()),
        grid,
        "");
  }

  /**
   * The fit by a scan's coordinates; empty when they say nothing about its size.
   *
   * @param valueUnit the unit of the file's values, or else that of the model's
   * @param regular false for scattered points
   */
  public static Optional<ModelFit> of(
      Coordinates coordinates,
      Grid grid,
      String valueUnit,
      boolean regular,
      Settings habits,
      Consumer<String> notes)
      throws BadFile {
    Placement file = coordinates.placement();
    if (Math.min(
            Math.min(grid.rows(), grid.columns()), Math.min(file.x().count(), file.y().count()))
        < 2) {
      return Optional.empty();
    }
    Optional<double[]> origin = origin(habits);
    CoordinateUnit unit =
        CoordinateUnit.find(coordinates, grid, valueUnit, regular, habits, notes).orElse(null);
    if (unit == null) {
      origin.ifPresent(
          unused -> notes.accept("did not apply --origin, since the scan's size is not known"));
      return Optional.empty();
    }
    Placement at = unit.placement();
    double inset = grid.at() == Grid.Site.NODES ? 0 : 0.5;
    Side width = new Side(grid.width(), grid.columns(), grid.columnSpacing(), inset);
    Side height = new Side(grid.height(), grid.rows(), grid.rowSpacing(), inset);
    boolean positioned = coordinates.stated() == Coordinates.Stated.POSITION;
    int acrossIndex = at.transposed() ? 1 : 0;
    Along across =
        origin.isPresent()
            ? from(origin.get()[acrossIndex] * unit.across(), at.across(), width)
            : along(at.across(), width, positioned, regular);
    Along down =
        origin.isPresent()
            ? from(origin.get()[1 - acrossIndex] * unit.down(), at.down(), height)
            : along(at.down(), height, positioned, regular);
    String modelSize = unit.describe(grid.width(), grid.height());
    String sizes =
        "covers %s, and the model %s%s"
            .formatted(
                unit.describe(at.across().length(), at.down().length()),
                modelSize,
                Units.ratio(unit.shown(), grid.unit()).orElse(1) == 1
                    ? ""
                    : " (%s × %s %s)"
                        .formatted(
                            CoordinateUnit.rounded(grid.width()),
                            CoordinateUnit.rounded(grid.height()),
                            grid.unit()));
    if (across == null || down == null) {
      throw new BadFile(
          sizes
              + "; "
              + remedy(at, grid, coordinates.xUnit().isEmpty() || coordinates.unitAssumed()));
    }
    return Optional.of(new ModelFit(across, down, grid, sizes));
  }

  private static String remedy(Placement at, Grid grid, boolean unitGuessed) {
    double width = at.across().length();
    double height = at.down().length();
    if (CoordinateUnit.agree(width, grid.height()) && CoordinateUnit.agree(height, grid.width())) {
      return "add --transpose";
    }
    String origin =
        "--origin X,Y, the file's coordinates of the model's corner where both are smallest";
    return (width > grid.width() * (1 + SAME) || height > grid.height() * (1 + SAME)
            ? "use a model of that size or of any size, or keep a part with --crop, or with "
                + origin
            : "its coordinates do not say where on the model it lies, so give " + origin)
        + (unitGuessed
            ? "; the file names no unit for its coordinates, and --spacing corrects them"
            : "; if the coordinates are wrong, --spacing replaces them");
  }

  /** The user's origin, as x and y. */
  public static Optional<double[]> origin(Settings habits) {
    return habits
        .find(Habits.ORIGIN)
        .map(
            text -> {
              String number = "\\s*[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?\\s*";
              if (!text.matches(number + "," + number)) {
                throw Habits.ORIGIN.invalid(
                    "must be an x and a y in the file's own coordinates, such as 0,0 or -5,2.5, not "
                        + BadFile.quote(text));
              }
              return Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
            });
  }

  /** Null when the scan is too long, or when nothing says where it lies. */
  private static @Nullable Along along(
      Placement.Axis axis, Side side, boolean positioned, boolean regular) {
    double span = axis.length();
    double step = Math.abs(axis.step());
    if (regular && axis.count() == side.count() && CoordinateUnit.agree(step, side.spacing())) {
      return new Along(0, 1);
    }
    Along centred = starting((side.length() - span) / 2, axis, side);
    boolean cellsFill =
        regular
            && Math.abs(span + step - side.length()) < Math.min(SAME * side.length(), step / 4)
            && Math.abs(step / side.spacing() - 1) > SAME;
    if ((regular && Math.abs(span - side.length()) < Math.min(SAME * side.length(), step / 4))
        || cellsFill) {
      return centred;
    }
    double slack = side.spacing() / 4;
    if (positioned
        && Math.min(axis.first(), axis.last()) > -slack
        && Math.max(axis.first(), axis.last()) < side.length() + slack) {
      return from(0, axis, side);
    }
    return CoordinateUnit.agree(span, side.length()) ? centred : null;
  }

  /** A coordinate that falls from pixel to pixel is measured from the far edge. */
  private static Along from(double origin, Placement.Axis axis, Side side) {
    return starting(
        axis.step() > 0 ? axis.first() - origin : side.length() - (axis.first() - origin),
        axis,
        side);
  }

  /** The fit of a scan whose first pixel lies this far from the model's left or top edge. */
  private static Along starting(double distance, Placement.Axis axis, Side side) {
    double step = Math.abs(axis.step());
    return new Along((side.inset() * side.spacing() - distance) / step, side.spacing() / step);
  }

  /** True when the scan's points are the model's, or a part of them, or more of the same. */
  public boolean needsNoInterpolation() {
    return across.isOnNodes(grid.columns()) && down.isOnNodes(grid.rows());
  }

  /** The model's pixels in the coordinates of the scan. */
  public Placement pixelsIn(Placement scan) {
    return scan.with(
        pixels(scan.across(), across, grid.columns()), pixels(scan.down(), down, grid.rows()));
  }

  private static Placement.Axis pixels(Placement.Axis axis, Along along, int count) {
    return new Placement.Axis(
        axis.name(), axis.at(along.first()), along.step() * axis.step(), count);
  }

  /** Both sizes, as the rest of a sentence about the scan; empty for a scan that is stretched. */
  public String sizes() {
    return sizes;
  }
}
