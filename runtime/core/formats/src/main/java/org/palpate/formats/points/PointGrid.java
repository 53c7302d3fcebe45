package org.palpate.formats.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.palpate.formats.Placement;
import org.palpate.formats.array.EvenSteps;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.bytes.BadFile;

/** Puts a table's points on the regular grid that they were measured on. */
public final class PointGrid {
  /** Fewer points than this are too few to tell a grid with holes from scattered points. */
  private static final int FEW = 16;

  final Placement.Axis across;
  final Placement.Axis along;

  /** The point at each node, with y growing from row to row; -1 for none. */
  final int[] points;

  /** The number of points whose node was taken already, and the first such pair. */
  int shared;

  int[] firstShared = {};

  private PointGrid(Placement.Axis across, Placement.Axis along) {
    this.across = across;
    this.along = along;
    points = new int[across.count() * along.count()];
    Arrays.fill(points, -1);
  }

  /** The grid of these points, if they lie on one; those without a position are left out. */
  static Optional<PointGrid> fit(double[] x, double[] y) throws BadFile {
    int[] placed = IntStream.range(0, x.length).filter(i -> Double.isFinite(x[i] + y[i])).toArray();
    if (placed.length == 0) {
      throw new BadFile("has no point with a position");
    }
    Optional<PointGrid> rough = fit(x, y, placed, true);
    return rough
        .filter(grid -> grid.shared == 0)
        .or(() -> fit(x, y, placed, false).filter(grid -> grid.shared == 0))
        .or(() -> rough);
  }

  private static Optional<PointGrid> fit(double[] x, double[] y, int[] placed, boolean rough) {
    Placement.Axis across = axis("x", x, placed, rough);
    Placement.Axis along = axis("y", y, placed, rough);
    if ((long) across.count() * along.count() > Math.min(Shapes.MAX_VALUES / 2, 1000L * x.length)) {
      return Optional.empty();
    }
    PointGrid grid = new PointGrid(across, along);
    for (int point : placed) {
      int column = index(across, x[point]);
      int row = index(along, y[point]);
      if (column < 0 || row < 0) {
        return Optional.empty();
      }
      int node = row * across.count() + column;
      if (grid.points[node] < 0) {
        grid.points[node] = point;
      } else if (grid.shared++ == 0) {
        grid.firstShared = new int[] {grid.points[node], point};
      }
    }
    return Optional.of(grid);
  }

  /** The line of a coordinate; negative between lines. */
  private static int index(Placement.Axis axis, double value) {
    double place = (value - axis.first()) / axis.step();
    return Math.abs(place - Math.rint(place)) <= EvenSteps.TOLERANCE
            && Math.rint(place) < axis.count()
        ? (int) Math.rint(place)
        : -1;
  }

  long filled() {
    return Arrays.stream(points).filter(point -> point >= 0).count();
  }

  /**
   * Scattered points with rounded coordinates lie on a fine grid too, but few of them are
   * neighbours there.
   */
  boolean isDense() {
    int width = across.count();
    long beside =
        IntStream.range(0, points.length)
            .filter(i -> i % width > 0 && points[i] >= 0 && points[i - 1] >= 0)
            .count();
    long below =
        IntStream.range(width, points.length)
            .filter(i -> points[i] >= 0 && points[i - width] >= 0)
            .count();
    return filled() < FEW
        || width == 1
        || along.count() == 1
        || 5 * Math.min(beside, below) >= filled();
  }

  /** With {@code rough}, coordinates much nearer than the usual gap count as one line. */
  private static Placement.Axis axis(String name, double[] values, int[] placed, boolean rough) {
    double[] sorted = Arrays.stream(placed).mapToDouble(point -> values[point]).sorted().toArray();
    double span = sorted[sorted.length - 1] - sorted[0];
    double same = rough ? usualGap(sorted) / 4 : span * 1e-6;
    List<Double> lines = new ArrayList<>();
    for (int from = 0, to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || sorted[to] - sorted[to - 1] > same) {
        lines.add(sorted[(from + to) / 2]);
        from = to;
      }
    }
    double[] gaps = gaps(lines.stream().mapToDouble(line -> line).toArray());
    if (gaps.length == 0) {
      return new Placement.Axis(name, lines.get(0), 1, 1);
    }
    double least = Arrays.stream(gaps).min().orElseThrow();
    double step = Arrays.stream(gaps).filter(gap -> gap <= 1.5 * least).average().orElse(least);
    double steps = Arrays.stream(gaps).map(gap -> Math.rint(gap / step)).sum();
    return new Placement.Axis(
        name,
        lines.get(0),
        Arrays.stream(gaps).sum() / steps,
        steps < Shapes.MAX_VALUES ? (int) steps + 1 : Shapes.MAX_VALUES);
  }

  /** The gap such that half of the span lies in gaps no wider. */
  private static double usualGap(double[] sorted) {
    double left = (sorted[sorted.length - 1] - sorted[0]) / 2;
    for (double gap : Arrays.stream(gaps(sorted)).sorted().toArray()) {
      left -= gap;
      if (left <= 0) {
        return gap;
      }
    }
    return 0;
  }

  private static double[] gaps(double[] sorted) {
    return IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]).toArray();
  }
}
