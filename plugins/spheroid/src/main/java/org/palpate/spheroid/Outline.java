package org.palpate.spheroid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.palpate.api.Field;
import org.palpate.api.Grid;

/**
 * The spheroid as a field shows it: the convex hull of its {@link Tissue}. The hull bridges cells
 * that happen to be as stiff as the hydrogel. Its size is that of the ellipse with the same second
 * moments, so a ragged edge hardly matters. All is NaN for a field without tissue.
 */
record Outline(double width, double height, double centreX, double centreY, double meanStiffness) {
  static Outline of(Field field) {
    Grid grid = field.spec().requireGrid();
    double[] left = new double[grid.rows()];
    double[] minusRight = new double[grid.rows()];
    Arrays.fill(left, Double.POSITIVE_INFINITY);
    Arrays.fill(minusRight, Double.POSITIVE_INFINITY);
    for (int pixel : Tissue.pixels(field)) {
      int row = pixel / grid.columns();
      left[row] = Math.min(left[row], pixel % grid.columns());
      minusRight[row] = Math.min(minusRight[row], -(pixel % grid.columns()));
    }
    makeConvex(left);
    makeConvex(minusRight);
    Mean x = new Mean();
    Mean y = new Mean();
    Mean stiffness = new Mean();
    StandardDeviation spreadX = new StandardDeviation(false);
    StandardDeviation spreadY = new StandardDeviation(false);
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = (int) Math.ceil(left[row]); column <= -minusRight[row]; column++) {
        x.increment(grid.x(column));
        y.increment(grid.y(row));
        spreadX.increment(grid.x(column));
        spreadY.increment(grid.y(row));
        stiffness.increment(field.get(0, row, column));
      }
    }
    return new Outline(
        4 * spreadX.getResult(),
        4 * spreadY.getResult(),
        x.getResult(),
        y.getResult(),
        stiffness.getResult());
  }

  /** Lowers the values onto their lower convex hull, from the first finite one to the last. */
  private static void makeConvex(double[] values) {
    List<Integer> hull = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        for (int n = hull.size(); n >= 2; n--) {
          if (values[hull.get(n - 1)] < chord(values, hull.get(n - 2), i, hull.get(n - 1))) {
            break;
          }
          hull.remove(n - 1);
        }
        hull.add(i);
      }
    }
    for (int n = 1; n < hull.size(); n++) {
      for (int i = hull.get(n - 1) + 1; i < hull.get(n); i++) {
        values[i] = chord(values, hull.get(n - 1), hull.get(n), i);
      }
    }
  }

  private static double chord(double[] values, int from, int to, int at) {
    return values[from] + (values[to] - values[from]) * (at - from) / (to - from);
  }
}
