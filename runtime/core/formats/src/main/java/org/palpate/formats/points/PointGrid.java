package org.palpate.formats.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Units;

/** Puts a table's points on the regular grid that they were measured on. */
public final class PointGrid {
  /** How far a point may lie from its node, in steps: coordinates are often rounded. */
  public static final double TOLERANCE = 0.15;

  /** Evenly spaced lines along one axis. */
  public record Axis(double first, double step, int count) {
    /** The line of a coordinate; -1 between lines. */
    int index(double value) {
      double place = (value - first) / step;
      return Math.abs(place - Math.rint(place)) <= TOLERANCE ? (int) Math.rint(place) : -1;
    }

    String describe() {
      return "from %s to %s".formatted(Units.plain(first), Units.plain(first + (count - 1) * step));
    }
  }

  public final Axis across;
  final Axis along;

  /** The point at each node, with y growing from row to row; -1 for none. */
  public final int[] points;

  private PointGrid(Axis across, Axis along) {
    this.across = across;
    this.along = along;
    points = new int[across.count() * along.count()];
    Arrays.fill(points, -1);
  }

  /**
   * The grid of these points; those without a position are left out.
   *
   * @param lines the line of the file that each point is in
   */
  static PointGrid fit(double[] x, double[] y, int[] lines) throws BadFile {
    try {
      return fit(x, y, lines, true);
    } catch (BadFile merged) {
      return fit(x, y, lines, false);
    }
  }

  private static PointGrid fit(double[] x, double[] y, int[] lines, boolean rough) throws BadFile {
    Axis across = axis(x, rough);
    Axis along = axis(y, rough);
    long nodes = (long) across.count() * along.count();
    if (nodes > Math.min(Shapes.MAX_VALUES / 2, 1000L * x.length)) {
      throw irregular("");
    }
    PointGrid grid = new PointGrid(across, along);
    for (int point = 0; point < x.length; point++) {
      if (!Double.isFinite(x[point]) || !Double.isFinite(y[point])) {
        continue;
      }
      int column = across.index(x[point]);
      int row = along.index(y[point]);
      if (column < 0 || row < 0 || column >= across.count() || row >= along.count()) {
        throw irregular(", first in line " + lines[point]);
      }
      int node = row * across.count() + column;
      if (grid.points[node] >= 0) {
        throw new BadFile(
            "has two points at one place, in lines %s and %s; save one frame in each file"
                .formatted(lines[grid.points[node]], lines[point]));
      }
      grid.points[node] = point;
    }
    return grid;
  }

  /** With {@code rough}, coordinates much nearer than the usual gap count as one line. */
  private static Axis axis(double[] values, boolean rough) throws BadFile {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      throw new BadFile("has no point with a position");
    }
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
      return new Axis(lines.get(0), 1, 1);
    }
    double least = Arrays.stream(gaps).min().orElseThrow();
    double step = Arrays.stream(gaps).filter(gap -> gap <= 1.5 * least).average().orElse(least);
    double steps = Arrays.stream(gaps).map(gap -> Math.rint(gap / step)).sum();
    if (!(steps < Shapes.MAX_VALUES)) {
      throw irregular("");
    }
    return new Axis(lines.get(0), Arrays.stream(gaps).sum() / steps, (int) steps + 1);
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

  private static BadFile irregular(String where) {
    return new BadFile(
        "has points that lie on no regular grid%s; export the undeformed positions, or interpolate to a grid first"
            .formatted(where));
  }
}
