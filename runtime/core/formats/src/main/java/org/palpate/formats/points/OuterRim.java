package org.palpate.formats.points;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.palpate.formats.Placement;

/**
 * Scattered points never lie exactly on a grid's edge, so their triangles miss its outer nodes. At
 * an edge that the points reach, those nodes get the value of a plane through the nearest points.
 */
final class OuterRim {
  /** How far from the edge a node may be, in local spacings. */
  private static final double WIDTH = 1.5;

  /** How far from it the nearest point may be. */
  private static final double REACH = 3.5;

  private static final int NEAREST = 8;

  private final double[] x;
  private final double[] y;
  private final double[] spacing;
  private final Placement.Axis across;
  private final Placement.Axis down;

  /** The coordinates of the edges that some point comes within half a spacing of. */
  private final double[] xEdges;

  private final double[] yEdges;

  OuterRim(double[] x, double[] y, double[] spacing, Placement.Axis across, Placement.Axis down) {
    this.x = x;
    this.y = y;
    this.spacing = spacing;
    this.across = across;
    this.down = down;
    xEdges = reached(across, x, spacing);
    yEdges = reached(down, y, spacing);
  }

  private static double[] reached(Placement.Axis axis, double[] coordinate, double[] spacing) {
    return DoubleStream.of(axis.first(), axis.last())
        .filter(
            edge ->
                IntStream.range(0, coordinate.length)
                    .anyMatch(point -> Math.abs(coordinate[point] - edge) < spacing[point] / 2))
        .toArray();
  }

  /** Gives a value to the nodes of the rim that no triangle covers. */
  void fill(double[] image, BitSet covered, double[] values) {
    int[] near =
        IntStream.range(0, x.length)
            .filter(point -> fromEdge(x[point], y[point]) < (WIDTH + REACH) * spacing[point])
            .toArray();
    double widest =
        WIDTH * Arrays.stream(near).mapToDouble(point -> spacing[point]).max().orElse(0);
    DoubleSummaryStatistics xs =
        Arrays.stream(near).mapToDouble(point -> x[point]).summaryStatistics();
    DoubleSummaryStatistics ys =
        Arrays.stream(near).mapToDouble(point -> y[point]).summaryStatistics();
    for (int node = covered.nextClearBit(0);
        node < image.length;
        node = covered.nextClearBit(node + 1)) {
      double atX = across.at(node % across.count());
      double atY = down.at(Math.floorDiv(node, across.count()));
      if (fromEdge(atX, atY) < widest) {
        int[] nearest = nearest(near, atX, atY);
        double local =
            Arrays.stream(nearest).mapToDouble(point -> spacing[point]).max().orElseThrow();
        if (isWithin(atX, xs, local / 2)
            && isWithin(atY, ys, local / 2)
            && fromEdge(atX, atY) < WIDTH * local
            && squaredDistance(nearest[0], atX, atY) < REACH * REACH * local * local
            && !Double.isNaN(values[nearest[0]])) {
          image[node] =
              plane(
                  Arrays.stream(nearest).filter(point -> !Double.isNaN(values[point])).toArray(),
                  values,
                  atX,
                  atY);
        }
      }
    }
  }

  private static boolean isWithin(double value, DoubleSummaryStatistics range, double margin) {
    return value > range.getMin() - margin && value < range.getMax() + margin;
  }

  private double fromEdge(double atX, double atY) {
    double least = Double.POSITIVE_INFINITY;
    for (double edge : xEdges) {
      least = Math.min(least, Math.abs(atX - edge));
    }
    for (double edge : yEdges) {
      least = Math.min(least, Math.abs(atY - edge));
    }
    return least;
  }

  /** The nearest few of these points, the nearest first. */
  private int[] nearest(int[] points, double atX, double atY) {
    int[] best = new int[Math.min(NEAREST, points.length)];
    int count = 0;
    for (int point : points) {
      int place = count;
      for (;
          place > 0
              && squaredDistance(point, atX, atY) < squaredDistance(best[place - 1], atX, atY);
          place--) {
        if (place < best.length) {
          best[place] = best[place - 1];
        }
      }
      if (place < best.length) {
        best[place] = point;
      }
      count = Math.min(best.length, count + 1);
    }
    return best;
  }

  private double squaredDistance(int point, double atX, double atY) {
    return (x[point] - atX) * (x[point] - atX) + (y[point] - atY) * (y[point] - atY);
  }

  /**
   * The least-squares plane's value. A small ridge keeps its slope finite for points on one line.
   */
  private double plane(int[] points, double[] values, double atX, double atY) {
    double meanX = mean(points, point -> x[point]);
    double meanY = mean(points, point -> y[point]);
    double meanValue = mean(points, point -> values[point]);
    double ridge = 1e-6 * spacing[points[0]] * spacing[points[0]];
    double xx = mean(points, point -> (x[point] - meanX) * (x[point] - meanX)) + ridge;
    double yy = mean(points, point -> (y[point] - meanY) * (y[point] - meanY)) + ridge;
    double xy = mean(points, point -> (x[point] - meanX) * (y[point] - meanY));
    double xv = mean(points, point -> (x[point] - meanX) * (values[point] - meanValue));
    double yv = mean(points, point -> (y[point] - meanY) * (values[point] - meanValue));
    return meanValue
        + ((xv * yy - yv * xy) * (atX - meanX) + (yv * xx - xv * xy) * (atY - meanY))
            / (xx * yy - xy * xy);
  }

  private static double mean(int[] points, IntToDoubleFunction value) {
    return Arrays.stream(points).mapToDouble(value).average().orElseThrow();
  }
}
