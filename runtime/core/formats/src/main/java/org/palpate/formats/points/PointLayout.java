package org.palpate.formats.points;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Grid;
import org.palpate.formats.Placement;
import org.palpate.formats.bytes.BadFile;

/**
 * Where a table's points lie: on the nodes of a grid, or scattered over its rectangle. Both axes
 * are in rising order. Scattered points get axes of about as many nodes as there are points.
 */
record PointLayout(
    Placement.Axis across,
    Placement.Axis along,
    @Nullable PointGrid grid,
    @Nullable PointCloud cloud) {
  private static final int LONGEST_SIDE = 1024;

  /**
   * The layout of the points that have a position.
   *
   * @param measured the columns in which a repeated point must agree with itself
   * @param expected the model's grid, on which even a few points count as a grid with holes
   */
  static PointLayout of(
      double[] x, double[] y, PointRows rows, List<Integer> measured, Optional<Grid> expected)
      throws IOException {
    Optional<PointGrid> grid = PointGrid.fit(x, y);
    if (grid.isEmpty() || grid.get().shared > 0) {
      dropRepeats(x, y, rows, measured);
      grid = PointGrid.fit(x, y);
    }
    if (grid.isPresent()) {
      PointGrid found = grid.get();
      if (2L * found.shared >= found.filled()) {
        throw twoAtOnePlace(rows, found.firstShared[0], found.firstShared[1]);
      }
      boolean asExpected =
          expected
              .filter(
                  own -> own.rows() == found.along.count() && own.columns() == found.across.count())
              .isPresent();
      if (found.shared == 0 && (found.isDense() || asExpected)) {
        return new PointLayout(found.across, found.along, found, null);
      }
    }
    return scattered(x, y);
  }

  /** Finite-element programs repeat a node for each of its elements. */
  private static void dropRepeats(double[] x, double[] y, PointRows rows, List<Integer> measured)
      throws IOException {
    record Place(double x, double y) {}
    Map<Place, Integer> seen = new HashMap<>();
    double[][] values = new double[0][];
    double largest = 0;
    for (int point = 0; point < x.length; point++) {
      Integer first =
          Double.isFinite(x[point] + y[point])
              ? seen.putIfAbsent(new Place(x[point] + 0.0, y[point] + 0.0), point)
              : null;
      if (first == null) {
        continue;
      }
      if (values.length == 0) {
        values = rows.marks(measured, column -> 0);
        largest =
            Stream.of(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
      }
      for (double[] column : values) {
        if (Math.abs(column[point] - column[first]) > 1e-5 * largest
            || Double.isNaN(column[point]) != Double.isNaN(column[first])) {
          throw twoAtOnePlace(rows, first, point);
        }
      }
      x[point] = Double.NaN;
    }
  }

  private static BadFile twoAtOnePlace(PointRows rows, int first, int second) throws IOException {
    return new BadFile(
        "has two points at one place, in %s; save one frame, or one slice of a volume, in each file"
            .formatted(rows.places(first, second)));
  }

  private static PointLayout scattered(double[] x, double[] y) throws BadFile {
    int[] points = IntStream.range(0, x.length).filter(i -> Double.isFinite(x[i] + y[i])).toArray();
    if (points.length > PointCloud.MAX_POINTS) {
      throw new BadFile(
          String.format(
              Locale.ROOT,
              "has %,d points that lie on no regular grid, past the limit of %,d; export fewer",
              points.length,
              PointCloud.MAX_POINTS));
    }
    DoubleSummaryStatistics xs = Arrays.stream(points).mapToDouble(i -> x[i]).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(points).mapToDouble(i -> y[i]).summaryStatistics();
    double width = xs.getMax() - xs.getMin();
    double height = ys.getMax() - ys.getMin();
    double step = Math.sqrt(width * height / points.length);
    if (!(step > 0
        && Double.isFinite(step)
        && Math.min(width, height) > 1e-5 * Math.max(width, height))) {
      throw PointCloud.onOneLine();
    }
    Placement.Axis across = axis("x", xs, step);
    Placement.Axis along = axis("y", ys, step);
    return new PointLayout(across, along, null, new PointCloud(x, y, across, along));
  }

  private static Placement.Axis axis(String name, DoubleSummaryStatistics range, double step) {
    double length = range.getMax() - range.getMin();
    int count = (int) Math.max(2, Math.min(LONGEST_SIDE, Math.rint(length / step)));
    return new Placement.Axis(name, range.getMin(), length / (count - 1), count);
  }
}
