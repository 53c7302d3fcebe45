package org.palpate.formats.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.palpate.formats.Placement;
import org.palpate.formats.bytes.BadFile;
import org.tinfour.common.SimpleTriangle;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;

/**
 * Interpolates scattered points linearly, within the triangles of their Delaunay triangulation. A
 * triangle that is much longer than those around it spans a hole, and is left out.
 */
final class PointCloud {
  static final int MAX_POINTS = 1_000_000;

  /**
   * Nine in ten edges are shorter than some multiple of the local spacing. One this much longer
   * again spans a hole.
   */
  private static final double GAP = 2.4;

  /** Coordinates are rounded, so a weight this small counts as none. */
  private static final double NO_WEIGHT = 1e-3;

  private final double[] x;
  private final double[] y;
  private final List<int[]> triangles;

  /** The usual distance between points, near each point. */
  private final double[] spacing;

  /** Triangulates the points that have a position. */
  PointCloud(double[] x, double[] y, Placement.Axis across, Placement.Axis along) throws BadFile {
    this.x = x;
    this.y = y;
    triangles = triangulate(x, y, across, along);
    spacing = localSpacing();
    double[] ratios = triangles.stream().flatMapToDouble(this::relativeEdges).sorted().toArray();
    double limit = GAP * ratios[ratios.length * 9 / 10];
    triangles.removeIf(triangle -> relativeEdges(triangle).anyMatch(ratio -> ratio > limit));
  }

  /** The library's tolerances suit points that are about 1 apart. */
  private static List<int[]> triangulate(
      double[] x, double[] y, Placement.Axis across, Placement.Axis along) throws BadFile {
    double step = Math.max(across.step(), along.step());
    List<Vertex> vertices =
        IntStream.range(0, x.length)
            .filter(i -> Double.isFinite(x[i] + y[i]))
            .mapToObj(
                i ->
                    new Vertex((x[i] - across.first()) / step, (y[i] - along.first()) / step, 0, i))
            .collect(Collectors.toCollection(ArrayList::new));
    new HilbertSort().sort(vertices);
    IncrementalTin mesh = new IncrementalTin(1);
    List<int[]> triangles = new ArrayList<>();
    if (mesh.add(vertices, null)) {
      for (SimpleTriangle triangle : mesh.triangles()) {
        triangles.add(
            new int[] {
              triangle.getVertexA().getIndex(),
              triangle.getVertexB().getIndex(),
              triangle.getVertexC().getIndex()
            });
      }
    }
    if (triangles.isEmpty()) {
      throw onOneLine();
    }
    return triangles;
  }

  static BadFile onOneLine() {
    return new BadFile(
        "has points that lie on one line, and not evenly; export the points of an area");
  }

  /**
   * Each point's median edge, smoothed twice over its neighbours. Medians keep the long edges at a
   * hole's rim out of it.
   */
  private double[] localSpacing() {
    int[] starts = new int[x.length + 1];
    triangles.forEach(triangle -> Arrays.stream(triangle).forEach(point -> starts[point + 1] += 2));
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] neighbours = new int[starts[x.length]];
    int[] free = starts.clone();
    for (int[] triangle : triangles) {
      for (int corner = 0; corner < 3; corner++) {
        neighbours[free[triangle[corner]]++] = triangle[(corner + 1) % 3];
        neighbours[free[triangle[corner]]++] = triangle[(corner + 2) % 3];
      }
    }
    double[] lengths = new double[x.length];
    for (int round = 0; round < 3; round++) {
      double[] last = lengths.clone();
      for (int point = 0; point < x.length; point++) {
        double[] around = new double[starts[point + 1] - starts[point]];
        for (int i = 0; i < around.length; i++) {
          int other = neighbours[starts[point] + i];
          around[i] = round == 0 ? distance(point, other) : last[other];
        }
        Arrays.sort(around);
        lengths[point] = around.length == 0 ? 0 : around[(around.length - 1) / 2];
      }
    }
    return lengths;
  }

  private DoubleStream relativeEdges(int[] triangle) {
    return IntStream.range(0, 3)
        .mapToDouble(
            corner -> {
              int from = triangle[corner];
              int to = triangle[(corner + 1) % 3];
              return distance(from, to) / Math.max(spacing[from], spacing[to]);
            });
  }

  private double distance(int from, int to) {
    return Math.hypot(x[from] - x[to], y[from] - y[to]);
  }

  /**
   * False when neighbours in the plane mostly lie far apart in height, as the points of a volume
   * do.
   */
  boolean isSurface(double[] height) {
    return 2
            * triangles.stream()
                .filter(t -> Math.abs(height[t[0]] - height[t[1]]) > 2 * distance(t[0], t[1]))
                .count()
        <= triangles.size();
  }

  /**
   * The values at the nodes of a grid, row by row. A point with NaN makes a hole up to its
   * neighbours.
   */
  double[] interpolate(double[] values, Placement.Axis across, Placement.Axis down) {
    double[] image = new double[across.count() * down.count()];
    Arrays.fill(image, Double.NaN);
    BitSet covered = new BitSet();
    for (int[] triangle : triangles) {
      int[] columns = nodesWithin(across, x, triangle);
      int[] rows = nodesWithin(down, y, triangle);
      for (int row = rows[0]; row <= rows[1]; row++) {
        for (int column = columns[0]; column <= columns[1]; column++) {
          double[] weights = weights(triangle, across.at(column), down.at(row));
          int node = row * across.count() + column;
          if (Math.min(weights[0], Math.min(weights[1], weights[2])) > -NO_WEIGHT
              && Double.isNaN(image[node])) {
            covered.set(node);
            image[node] = mean(triangle, weights, values);
          }
        }
      }
    }
    new OuterRim(x, y, spacing, across, down).fill(image, covered, values);
    return image;
  }

  /** The first and the last node between a triangle's corners, along one axis. */
  private static int[] nodesWithin(Placement.Axis axis, double[] coordinate, int[] triangle) {
    DoubleSummaryStatistics range =
        Arrays.stream(triangle)
            .mapToDouble(point -> (coordinate[point] - axis.first()) / axis.step())
            .summaryStatistics();
    return new int[] {
      (int) Math.max(0, Math.ceil(range.getMin() - NO_WEIGHT)),
      (int) Math.min(axis.count() - 1, Math.floor(range.getMax() + NO_WEIGHT))
    };
  }

  /** Barycentric coordinates. */
  private double[] weights(int[] triangle, double atX, double atY) {
    double[] areas = new double[3];
    for (int corner = 0; corner < 3; corner++) {
      int b = triangle[(corner + 1) % 3];
      int c = triangle[(corner + 2) % 3];
      areas[corner] = (x[b] - atX) * (y[c] - atY) - (x[c] - atX) * (y[b] - atY);
    }
    double whole = areas[0] + areas[1] + areas[2];
    return new double[] {areas[0] / whole, areas[1] / whole, areas[2] / whole};
  }

  private static double mean(int[] triangle, double[] weights, double[] values) {
    double sum = 0;
    double total = 0;
    for (int corner = 0; corner < 3; corner++) {
      if (weights[corner] >= NO_WEIGHT || !Double.isNaN(values[triangle[corner]])) {
        sum += weights[corner] * values[triangle[corner]];
        total += weights[corner];
      }
    }
    return sum / total;
  }
}
