package org.palpate.priors;

/**
 * A banded matrix that turns white noise into evenly spaced values with the correlation exp(−d²/2),
 * to six digits. Distances are in correlation lengths.
 */
final class LineFilter {
  /** For closer points, the correlation matrix soon becomes too near singular to factor. */
  private static final double CLOSEST_FACTORED = 0.7;

  private static final double UNCORRELATED_BEYOND = 6.5;
  private static final double BUMP_SPACING = 0.55;
  private static final int BUMPS_EACH_SIDE = 7;

  private final int[] starts;
  private final double[][] taps;

  private LineFilter(int points) {
    starts = new int[points];
    taps = new double[points][];
  }

  static LineFilter of(int points, double spacing) {
    LineFilter filter = new LineFilter(points);
    for (int point = 0; point < points; point++) {
      if (spacing >= CLOSEST_FACTORED) {
        filter.addCholeskyRow(point, spacing);
      } else {
        filter.addBumps(point, point * spacing);
      }
    }
    return filter;
  }

  /** How many white values it takes. */
  int inputs() {
    return starts[starts.length - 1] + taps[starts.length - 1].length;
  }

  double[] apply(double[] white) {
    double[] line = new double[starts.length];
    for (int point = 0; point < line.length; point++) {
      double sum = 0;
      for (int k = 0; k < taps[point].length; k++) {
        sum += taps[point][k] * white[starts[point] + k];
      }
      line[point] = sum;
    }
    return line;
  }

  /** The value at one point, when each input is a whole line. */
  double[] mix(int point, double[][] lines) {
    double[] sum = new double[lines[0].length];
    for (int k = 0; k < taps[point].length; k++) {
      double tap = taps[point][k];
      double[] line = lines[starts[point] + k];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += tap * line[i];
      }
    }
    return sum;
  }

  private void addCholeskyRow(int point, double spacing) {
    int start = Math.max(0, point - (int) (UNCORRELATED_BEYOND / spacing));
    double[] row = new double[point - start + 1];
    starts[point] = start;
    taps[point] = row;
    for (int other = start; other <= point; other++) {
      double[] above = taps[other];
      double distance = other == point ? 0 : (point - other) * spacing;
      double rest = StrictMath.exp(-distance * distance / 2);
      for (int k = start; k < other; k++) {
        rest -= row[k - start] * above[k - starts[other]];
      }
      row[other - start] = other == point ? Math.sqrt(rest) : rest / above[above.length - 1];
    }
  }

  /** Bumps exp(−d²) with white heights, on a lattice fine enough to stand for a convolution. */
  private void addBumps(int point, double position) {
    double scale = Math.sqrt(BUMP_SPACING * Math.sqrt(2 / Math.PI));
    starts[point] = (int) Math.round(position / BUMP_SPACING);
    taps[point] = new double[2 * BUMPS_EACH_SIDE + 1];
    for (int k = 0; k < taps[point].length; k++) {
      double distance = position - (starts[point] + k - BUMPS_EACH_SIDE) * BUMP_SPACING;
      taps[point][k] = scale * StrictMath.exp(-distance * distance);
    }
  }
}
