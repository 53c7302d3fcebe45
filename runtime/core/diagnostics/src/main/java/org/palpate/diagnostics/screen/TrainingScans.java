package org.palpate.diagnostics.screen;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.palpate.diagnostics.PrincipalAxes;

/**
 * Training measurements, as points along their principal axes, and how far from the nearest of them
 * a scan may lie. Along each axis that distance has two parts: the scan's own noise, and the gap
 * between one stored point and the next. The last entry of either is for what lies off the axes.
 */
final class TrainingScans {
  static final int MOST_POINTS = 4096;

  /** The number of scores that {@link #misfit} gives. */
  static final int SCORES = 3;

  private static final int MOST_AXES = 32;

  /** Under heavy noise only the first axes carry a signal, so they are also scored alone. */
  private static final int LEADING_AXES = 10;

  private static final int GAP_PROBES = 300;

  /** A search may give up after this many points, when it is heading for a score past this. */
  private static final int FEWEST_SEARCHED = 128;

  private static final double GIVE_UP_SCORE = 100;

  private final double[][] axes;
  private final double[][] points;
  private final double[] noise;
  private final double[] gaps;

  /** What noise added to a measurement, and the level of that scan's roughness. */
  record NoiseDraw(Tiles added, double level) {}

  /**
   * The constants, one for each channel, that bring a scan nearest to any of the points.
   *
   * @param distance the squared distance that is left, in units of what is expected
   * @param evidence by how much they lessen it: chi-squared for a sound scan, were all independent
   */
  record Offsets(List<Double> amounts, double distance, double evidence) {}

  private TrainingScans(double[][] axes, double[][] points, double[] noise, double[] gaps) {
    this.axes = axes;
    this.points = points;
    this.noise = noise;
    this.gaps = gaps;
  }

  static TrainingScans fit(
      List<Tiles> measurements, List<NoiseDraw> draws, double rounding, RandomGenerator random) {
    int tiles = measurements.get(0).values().length;
    // Axes fitted to few measurements would hold those, and no others, without any rest.
    int count = Math.max(1, Math.min(Math.min(MOST_AXES, tiles), measurements.size() / 4));
    double[][] axes = TileAxes.of(measurements, count, random);
    double[][] points =
        measurements.parallelStream()
            .map(measurement -> TileAxes.coordinates(measurement, axes))
            .toArray(double[][]::new);
    double[] gaps = gaps(measurements, axes, points);
    double floor = Math.max(rounding, 1e-4 * Arrays.stream(gaps).max().orElse(0));
    Arrays.setAll(gaps, k -> Math.max(gaps[k], Math.max(floor, Float.MIN_NORMAL)));
    return new TrainingScans(axes, points, noisePerLevel(draws, axes), gaps);
  }

  static TrainingScans restore(StoredScreen stored, int tiles) {
    double[][] axes = stored.rows("axes", tiles, MOST_AXES);
    if (!Arrays.stream(axes).allMatch(axis -> Math.abs(PrincipalAxes.dot(axis, axis) - 1) < 1e-3)) {
      throw StoredScreen.invalid("axes", "holds an axis whose length is not 1");
    }
    return new TrainingScans(
        axes,
        stored.rows("points", axes.length, MOST_POINTS),
        stored.atLeastZero("noise", axes.length + 1),
        stored.positive("gaps", axes.length + 1));
  }

  void store(StoredScreen stored) {
    stored.putRows("axes", axes);
    stored.putRows("points", points);
    stored.put("noise", noise);
    stored.put("gaps", gaps);
  }

  /**
   * Mean squared distances in units of what is expected, so about 1 for a familiar scan: to the
   * nearest point along the leading axes, to the nearest along all, and off the axes.
   */
  double[] misfit(Tiles scan, double level) {
    Projection projection = new Projection(scan, axes);
    int count = axes.length;
    int leading = Math.min(LEADING_AXES, count);
    double[] precision = precision(level);
    double nearest = Double.POSITIVE_INFINITY;
    double nearestLeading = Double.POSITIVE_INFINITY;
    for (int i = 0; i < points.length && !mayGiveUp(nearest / count, i); i++) {
      double distance = 0;
      for (int k = 0; k < count && distance < nearest; k++) {
        distance += precision[k] * square(projection.offset(k, points[i]));
        if (k == leading - 1) {
          nearestLeading = Math.min(nearestLeading, distance);
        }
      }
      nearest = Math.min(nearest, distance);
    }
    // A mean over fewer tiles scatters more, so holes draw it towards 1.
    double evidence = Math.sqrt(projection.restCount() / Math.max(1.0, axes[0].length - count));
    double off = 1 + evidence * (projection.restVariance() * precision[count] - 1);
    return new double[] {nearestLeading / leading, nearest / count, off};
  }

  /** Fits the constants by generalized least squares, for each point in turn. */
  Offsets offsets(Tiles scan, int channels, double level) {
    double[] precision = precision(level);
    int count = axes.length;
    Projection own = new Projection(scan, axes);
    List<Projection> units =
        IntStream.range(0, channels)
            .mapToObj(c -> new Projection(scan.ones(c, channels), axes))
            .toList();
    RealMatrix normal = MatrixUtils.createRealMatrix(channels, channels);
    for (int c = 0; c < channels; c++) {
      for (int d = 0; d < channels; d++) {
        double entry = precision[count] * units.get(c).restDot(units.get(d));
        for (int k = 0; k < count; k++) {
          entry += precision[k] * units.get(c).along(k) * units.get(d).along(k);
        }
        normal.setEntry(c, d, entry);
      }
    }
    RealMatrix inverse = new SingularValueDecomposition(normal).getSolver().getInverse();
    double[] offAxes =
        units.stream().mapToDouble(unit -> precision[count] * unit.restDot(own)).toArray();
    double rest = precision[count] * own.restDot(own);
    double nearest = Double.POSITIVE_INFINITY;
    double nearestShifted = Double.POSITIVE_INFINITY;
    double[] best = new double[channels];
    for (double[] point : points) {
      double distance = rest;
      double[] pull = offAxes.clone();
      for (int k = 0; k < count; k++) {
        double offset = own.offset(k, point);
        distance += precision[k] * offset * offset;
        for (int c = 0; c < channels; c++) {
          pull[c] += precision[k] * offset * units.get(c).along(k);
        }
      }
      double[] amounts = inverse.operate(pull);
      double shifted = distance - PrincipalAxes.dot(amounts, pull);
      nearest = Math.min(nearest, distance);
      if (shifted < nearestShifted) {
        nearestShifted = shifted;
        best = amounts;
      }
    }
    return new Offsets(
        Arrays.stream(best).boxed().toList(), nearestShifted, nearest - nearestShifted);
  }

  /** True when the noise is alike along all axes and off them, and off them outweighs the gaps. */
  boolean isRuledByIndependentNoise(double level) {
    double rest = noise[axes.length];
    return gaps[axes.length] < 0.5 * level * rest
        && Arrays.stream(noise).allMatch(along -> along < 1.25 * rest);
  }

  private double[] precision(double level) {
    double[] precision = new double[axes.length + 1];
    Arrays.setAll(precision, k -> 1 / (square(level * noise[k]) + square(gaps[k])));
    return precision;
  }

  /** At best, when the points lie on a curve, distance falls in proportion to those searched. */
  private boolean mayGiveUp(double score, int searched) {
    return searched >= FEWEST_SEARCHED
        && score * square(searched / (double) points.length) > GIVE_UP_SCORE;
  }

  private static double[] noisePerLevel(List<NoiseDraw> draws, double[][] axes) {
    double[] sums = new double[axes.length + 1];
    double levels = 0;
    for (NoiseDraw draw : draws) {
      Projection projection = new Projection(draw.added(), axes);
      for (int k = 0; k < axes.length; k++) {
        sums[k] += square(projection.along(k));
      }
      sums[axes.length] += projection.restVariance();
      levels += square(draw.level());
    }
    double total = levels;
    return Arrays.stream(sums).map(sum -> total > 0 ? Math.sqrt(sum / total) : 0).toArray();
  }

  /** The root mean square offset of some points from their nearest neighbours. */
  private static double[] gaps(List<Tiles> measurements, double[][] axes, double[][] points) {
    int probes = Math.min(GAP_PROBES, points.length);
    int first = points.length - probes;
    int[] neighbours =
        IntStream.range(first, points.length).parallel().map(i -> neighbour(points, i)).toArray();
    double[] sums = new double[axes.length + 1];
    for (int i = first; i < points.length; i++) {
      Projection projection = new Projection(measurements.get(i), axes);
      for (int k = 0; k < axes.length; k++) {
        sums[k] += square(projection.offset(k, points[neighbours[i - first]]));
      }
      sums[axes.length] += projection.restVariance();
    }
    return Arrays.stream(sums).map(sum -> Math.sqrt(sum / probes)).toArray();
  }

  private static int neighbour(double[][] points, int of) {
    int nearest = of;
    double least = Double.POSITIVE_INFINITY;
    for (int other = 0; other < points.length; other++) {
      double distance = 0;
      for (int k = 0; k < points[of].length && distance < least; k++) {
        distance += square(points[other][k] - points[of][k]);
      }
      if (other != of && distance < least) {
        least = distance;
        nearest = other;
      }
    }
    return nearest;
  }

  private static double square(double value) {
    return value * value;
  }
}
