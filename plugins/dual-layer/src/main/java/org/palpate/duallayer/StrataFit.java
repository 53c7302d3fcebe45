package org.palpate.duallayer;

import java.util.Arrays;
import org.palpate.api.Field;
import org.palpate.api.Grid;

/**
 * Reads two layers off a field. It undoes {@link Strata#paint} exactly, and bears with the speckle,
 * stray pixels and soft interface of a posterior sample.
 */
final class StrataFit {
  /** A soft interface may spread over this many rows on each side. */
  private static final int SPREAD = 3;

  private StrataFit() {}

  /** The layers whose interface is sought between two heights; in a uniform field it is NaN. */
  static Strata of(Field field, double lowest, double highest) {
    Grid grid = field.spec().requireGrid();
    int rows = grid.rows();
    double[] values = field.values();
    double[] profile = new double[rows];
    Arrays.setAll(profile, row -> midmean(values, row * grid.columns(), grid.columns()));
    int mixed = mixedRow(profile, innerRow(grid, highest), innerRow(grid, lowest));
    double top = midmean(profile, 0, mixed);
    double bottom = midmean(profile, mixed + 1, rows - mixed - 1);
    if (!(Math.abs(top - bottom) > 1e-12 * Math.abs(top))) {
      return new Strata(top, bottom, Double.NaN);
    }
    // A sharp interface at this height leaves as much of each layer as the rows around it hold.
    int first = Math.max(0, mixed - SPREAD);
    int last = Math.min(rows - 1, mixed + SPREAD);
    double height = Strata.floor(grid, last);
    for (int row = first; row <= last; row++) {
      height += Strata.thickness(grid, row) * (profile[row] - top) / (bottom - top);
    }
    double ceiling = Strata.floor(grid, first) + Strata.thickness(grid, first);
    return new Strata(top, bottom, Math.max(Strata.floor(grid, last), Math.min(ceiling, height)));
  }

  /** The row at a height, or the nearest that has a row on each side. */
  private static int innerRow(Grid grid, double height) {
    double row = Math.rint((grid.y(0) - height) / grid.rowSpacing());
    return (int) Math.max(1, Math.min(grid.rows() - 2, row));
  }

  /** The row in which a step fits best, by least squares. */
  private static int mixedRow(double[] profile, int first, int last) {
    int best = first;
    double least = Double.POSITIVE_INFINITY;
    for (int mixed = first; mixed <= last; mixed++) {
      double top = mean(profile, 0, mixed);
      double bottom = mean(profile, mixed + 1, profile.length);
      double between =
          Math.max(Math.min(top, bottom), Math.min(Math.max(top, bottom), profile[mixed]));
      double misfit = 0;
      for (int row = 0; row < profile.length; row++) {
        double gap = profile[row] - (row < mixed ? top : row > mixed ? bottom : between);
        misfit += gap * gap;
      }
      if (misfit < least) {
        least = misfit;
        best = mixed;
      }
    }
    return best;
  }

  /** The mean of the middle half of some values. */
  private static double midmean(double[] values, int start, int count) {
    double[] sorted = Arrays.copyOfRange(values, start, start + count);
    Arrays.sort(sorted);
    int dropped = (count + 1) / 4;
    return mean(sorted, dropped, count - dropped);
  }

  private static double mean(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }
}
