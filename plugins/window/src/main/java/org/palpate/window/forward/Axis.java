package org.palpate.window.forward;

/** The mesh's lines along one direction: the window's own, and wider and wider cells beyond it. */
final class Axis {
  private static final int MOST_MARGIN_CELLS = 6;

  private final double[] lines;
  private final int first;
  private final int points;
  private final double spacing;

  /** A window of so many points, with margins that are given as shares of its length. */
  Axis(int points, double spacing, double before, double after) {
    this.points = points;
    this.spacing = spacing;
    double[] low = margin(before * (points - 1));
    double[] high = margin(after * (points - 1));
    first = low.length;
    lines = new double[first + points + high.length];
    for (int k = 0; k < lines.length; k++) {
      int beyond = k - first - points;
      lines[k] =
          spacing
              * (k < first
                  ? -low[first - 1 - k]
                  : beyond < 0 ? k - first : points - 1 + high[beyond]);
    }
  }

  /** The distances of a margin's lines from the window, in the window's cells. */
  private static double[] margin(double length) {
    int count = (int) Math.min(MOST_MARGIN_CELLS, Math.round(length));
    double[] distances = new double[count];
    double power = count < 2 ? 1 : Math.max(1, Math.log(length) / Math.log(count));
    for (int k = 0; k < count; k++) {
      distances[k] = Math.pow(k + 1, power);
    }
    return distances;
  }

  int cells() {
    return lines.length - 1;
  }

  /** The line of the window's first point. */
  int first() {
    return first;
  }

  /** A line's distance from the body's first one. */
  double at(int line) {
    return lines[line] - lines[0];
  }

  double size(int cell) {
    return lines[cell + 1] - lines[cell];
  }

  double length() {
    return at(cells());
  }

  double windowLength() {
    return (points - 1) * spacing;
  }

  /** A cell's centre, from 0 at the window's first point to 1 at its last. */
  double inWindow(int cell) {
    return (lines[cell] + lines[cell + 1]) / 2 / windowLength();
  }

  /**
   * The window's point whose modulus a line takes. The body goes on as the window's mirror image.
   */
  int source(int line) {
    int period = 2 * (points - 1);
    int folded = Math.floorMod(Math.round(lines[line] / spacing), period);
    return Math.min(folded, period - folded);
  }
}
