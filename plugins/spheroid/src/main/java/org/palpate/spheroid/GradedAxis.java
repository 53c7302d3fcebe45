package org.palpate.spheroid;

import java.util.Arrays;

/**
 * The mesh along one axis: a cell for each pixel where the modulus varies, and from there cells
 * that grow geometrically to the block's edges.
 */
final class GradedAxis {
  // The displacement is still rough just outside the last pixel that differs.
  private static final int GUARD = 3;
  // Few sizes of mesh, so that their eliminations need not be planned again and again.
  private static final int MULTIPLE = 8;
  private static final int BISECTIONS = 60;

  private final double[] lines;
  private final int pixelOfFirstCell;

  /** A mesh that is fine from pixel {@code first} to pixel {@code last}. */
  GradedAxis(Span span, int first, int last, double growth) {
    double h = span.spacing();
    int from = Math.max(span.firstLine(), first - GUARD);
    int to = Math.min(span.lastLine(), last + GUARD + (span.cells() ? 1 : 0));
    double before = span.start() + from * h;
    double after = span.length() - span.start() - to * h;
    int cellsBefore = cellsToCover(before / h, growth);
    int cellsAfter = cellsToCover(after / h, growth);
    int spare = Math.floorMod(-(cellsBefore + to - from + cellsAfter), MULTIPLE);
    if (before / h >= cellsBefore + spare && after / h >= cellsAfter + spare) {
      cellsBefore += spare / 2;
      cellsAfter += spare - spare / 2;
    }
    pixelOfFirstCell = from - cellsBefore;
    lines = new double[cellsBefore + to - from + cellsAfter + 1];
    for (int i = from; i <= to; i++) {
      lines[i - pixelOfFirstCell] = span.start() + i * h;
    }
    grade(cellsBefore, -1, cellsBefore, before, h);
    grade(to - pixelOfFirstCell, 1, cellsAfter, after, h);
  }

  int cells() {
    return lines.length - 1;
  }

  double size(int cell) {
    return lines[cell + 1] - lines[cell];
  }

  /** The pixel of a fine cell or line. For a coarse one it is some pixel outside the fine range. */
  int pixel(int index) {
    return pixelOfFirstCell + index;
  }

  /** The cell that holds a position. */
  int cellAt(double position) {
    int found = Arrays.binarySearch(lines, position);
    return Math.max(0, Math.min(cells() - 1, found >= 0 ? found : -found - 2));
  }

  /** How far into a cell a position lies, from 0 to 1. */
  double share(int cell, double position) {
    return (position - lines[cell]) / size(cell);
  }

  private static int cellsToCover(double pixels, double growth) {
    int count = 0;
    double covered = 0;
    while (covered < pixels - 1e3 * Span.ROUNDING) {
      covered += Math.pow(growth, ++count);
    }
    return count;
  }

  /** Adds cells outward from a line, with the one ratio of sizes that fills the length exactly. */
  private void grade(int line, int direction, int count, double length, double h) {
    double low = 0;
    double high = Math.max(1, length / h);
    for (int i = 0; i < BISECTIONS; i++) {
      double ratio = (low + high) / 2;
      double covered = 0;
      for (int cell = 0; cell < count; cell++) {
        covered = (covered + h) * ratio;
      }
      if (covered > length) {
        high = ratio;
      } else {
        low = ratio;
      }
    }
    for (int cell = 1; cell <= count; cell++) {
      int at = line + direction * cell;
      lines[at] = lines[at - direction] + direction * h * Math.pow(high, cell);
    }
  }
}
