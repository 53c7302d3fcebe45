package org.palpate.diagnostics.screen;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.palpate.diagnostics.PrincipalAxes;

/** The principal axes of tiled scans. Holes are filled from the axes, which are then refitted. */
final class TileAxes {
  private static final int FITS_WITH_HOLES = 3;
  private static final int FILLS = 6;
  private static final int MOST_ROWS = 1200;

  private TileAxes() {}

  /** Orthonormal axes, the strongest first. Those past the data's rank are arbitrary. */
  static double[][] of(List<Tiles> scans, int count, RandomGenerator random) {
    List<Tiles> used = scans.subList(0, Math.min(scans.size(), MOST_ROWS));
    double[][] rows = used.stream().map(Tiles::values).toArray(double[][]::new);
    boolean holes = used.stream().anyMatch(scan -> scan.present() < rows[0].length);
    double[][] axes = new double[count][rows[0].length];
    for (int fit = 0; fit < (holes ? FITS_WITH_HOLES : 1); fit++) {
      float[][] found =
          PrincipalAxes.of(PrincipalAxes.rounded(rows), Math.min(count, rows.length), random);
      for (int k = 0; k < found[0].length; k++) {
        int axis = k;
        Arrays.setAll(axes[k], i -> found[i][axis]);
      }
      PrincipalAxes.orthonormalize(axes, random);
      Arrays.setAll(rows, i -> filled(used.get(i), rows[i], axes));
    }
    return axes;
  }

  /** A scan's coordinates along the axes. Its holes are first filled from the axes. */
  static double[] coordinates(Tiles scan, double[][] axes) {
    double[] row = filled(scan, scan.values(), axes);
    return Arrays.stream(axes).mapToDouble(axis -> PrincipalAxes.dot(axis, row)).toArray();
  }

  private static double[] filled(Tiles scan, double[] start, double[][] axes) {
    double[] guess = start;
    for (int fill = 0; fill < FILLS && scan.present() < start.length; fill++) {
      double[] next = new double[guess.length];
      for (double[] axis : axes) {
        PrincipalAxes.addMultiple(next, PrincipalAxes.dot(axis, guess), axis);
      }
      Arrays.setAll(next, i -> scan.measured()[i] > 0 ? scan.values()[i] : next[i]);
      guess = next;
    }
    return guess;
  }
}
