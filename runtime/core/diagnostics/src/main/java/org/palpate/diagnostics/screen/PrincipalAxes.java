package org.palpate.diagnostics.screen;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The directions in which tiled scans vary most, by orthogonal iteration from a random start. */
final class PrincipalAxes {
  private static final int ITERATIONS = 6;
  private static final int MOST_ROWS = 1200;

  private PrincipalAxes() {}

  /** Orthonormal axes, roughly the strongest first. Those past the data's rank are arbitrary. */
  static double[][] of(List<Tiles> scans, int count, RandomGenerator random) {
    List<Tiles> used = scans.subList(0, Math.min(scans.size(), MOST_ROWS));
    int width = used.get(0).values().length;
    double[][] axes = new double[count][width];
    orthonormalize(axes, random);
    double[][] rows = used.stream().map(Tiles::values).toArray(double[][]::new);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[][] filled = rows;
      double[][] next =
          Arrays.stream(axes)
              .parallel()
              .map(axis -> timesCovariance(filled, axis))
              .toArray(double[][]::new);
      orthonormalize(next, random);
      rows =
          IntStream.range(0, rows.length)
              .mapToObj(i -> fillHoles(used.get(i), filled[i], next))
              .toArray(double[][]::new);
      axes = next;
    }
    return axes;
  }

  /** A scan's coordinates along the axes. Its holes are first filled from the axes. */
  static double[] coordinates(Tiles scan, double[][] axes) {
    double[] row = scan.values();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      row = fillHoles(scan, row, axes);
    }
    double[] filled = row;
    return Arrays.stream(axes).mapToDouble(axis -> dot(axis, filled)).toArray();
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double[] fillHoles(Tiles scan, double[] guess, double[][] axes) {
    if (scan.present() == guess.length) {
      return guess;
    }
    double[] filled = new double[guess.length];
    for (double[] axis : axes) {
      addMultiple(filled, dot(axis, guess), axis);
    }
    Arrays.setAll(filled, i -> scan.measured()[i] > 0 ? scan.values()[i] : filled[i]);
    return filled;
  }

  private static double[] timesCovariance(double[][] rows, double[] axis) {
    double[] product = new double[axis.length];
    for (double[] row : rows) {
      addMultiple(product, dot(row, axis), row);
    }
    return product;
  }

  /** Gram–Schmidt. A vector with nothing of its own left gives way to a random one. */
  private static void orthonormalize(double[][] axes, RandomGenerator random) {
    for (int k = 0; k < axes.length; k++) {
      while (!makeOrthonormal(axes, k)) {
        Arrays.setAll(axes[k], i -> random.nextGaussian());
      }
    }
  }

  private static boolean makeOrthonormal(double[][] axes, int k) {
    double[] axis = axes[k];
    double before = Math.sqrt(dot(axis, axis));
    // The second pass removes what rounding left of the first.
    for (int pass = 0; pass < 2; pass++) {
      for (int earlier = 0; earlier < k; earlier++) {
        addMultiple(axis, -dot(axis, axes[earlier]), axes[earlier]);
      }
    }
    double length = Math.sqrt(dot(axis, axis));
    Arrays.setAll(axis, i -> axis[i] / length);
    return length > 1e-12 * before;
  }

  private static void addMultiple(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }
}
