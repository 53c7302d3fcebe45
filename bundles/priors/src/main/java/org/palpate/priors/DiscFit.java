package org.palpate.priors;

import java.util.Arrays;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.Medians;

/**
 * Finds the disc in a noisy field. It takes the region around the strongest departure from the
 * background, traces its outline at half its contrast, between the pixels, and fits a circle to
 * that. The specimen's edges are no part of the outline, so a disc that they cut keeps its size.
 */
final class DiscFit {
  /** The share of the radius within which a soft edge leaves the modulus alone. */
  private static final double CORE = 0.6;

  /** After smoothing, twice a pixel's noise is more than five standard deviations. */
  private static final double DETECTABLE = 2;

  private final Grid grid;
  private final double[] values;
  private final double[] contrast;
  private final int peak;

  private DiscFit(Grid grid, double[] values, double background) {
    this.grid = grid;
    this.values = values;
    contrast = Image.smoothed(values, grid, background);
    int strongest = 0;
    double largest = 0;
    for (int i = 0; i < contrast.length; i++) {
      if (Math.abs(contrast[i]) > largest) {
        largest = Math.abs(contrast[i]);
        strongest = i;
      }
    }
    peak = strongest;
  }

  /** Where nothing stands out, the modulus is the background's and the rest is NaN. */
  static Disc of(Field field) {
    Grid grid = field.spec().requireGrid();
    double[] values = field.values();
    Image.Background background = Image.background(values, grid);
    DiscFit fit = new DiscFit(grid, values, background.level());
    double strongest = fit.contrast[fit.peak];
    double faintest = DETECTABLE * background.noise() + 1e-9 * Math.abs(background.level());
    if (!(Math.abs(strongest) > faintest)) {
      return new Disc(Double.NaN, Double.NaN, Double.NaN, background.level());
    }
    // Noise lifts the peak above the plateau, so the first outline only serves to find the plateau.
    double plateau = fit.outlinedAt(strongest / 2).modulus() - background.level();
    return fit.outlinedAt(strongest * Math.max(0.25, Math.min(0.75, plateau / strongest / 2)));
  }

  private Disc outlinedAt(double level) {
    double sign = Math.signum(level);
    int[] region =
        Image.region(
            grid, peak, i -> sign * (contrast[i] - level) > 0, new boolean[contrast.length]);
    double dx = grid.columnSpacing();
    double dy = grid.rowSpacing();
    CircleFit.Circle circle =
        outline(region, level)
            .circle()
            .filter(found -> found.radius() < Math.hypot(grid.width(), grid.height()))
            .orElseGet(() -> ofEqualArea(region));
    // Smoothing draws a curved outline inward.
    double radius =
        Math.sqrt(
            circle.radius() * circle.radius() + Image.SMOOTHING_VARIANCE * (dx * dx + dy * dy) / 2);
    return new Disc(circle.x(), circle.y(), radius, modulusWithin(circle, region));
  }

  /** Only the two ends of each row and column count, so holes in the region do no harm. */
  private CircleFit outline(int[] region, double level) {
    int columns = grid.columns();
    Ends inRow = new Ends(grid.rows());
    Ends inColumn = new Ends(columns);
    for (int pixel : region) {
      inRow.include(pixel / columns, pixel % columns);
      inColumn.include(pixel % columns, pixel / columns);
    }
    CircleFit fit = new CircleFit(grid.x(peak % columns), grid.y(peak / columns));
    for (int row = 0; row < grid.rows(); row++) {
      if (inRow.last[row] >= 0) {
        addCrossing(fit, row, inRow.first[row], 0, -1, level);
        addCrossing(fit, row, inRow.last[row], 0, 1, level);
      }
    }
    for (int column = 0; column < columns; column++) {
      if (inColumn.last[column] >= 0) {
        addCrossing(fit, inColumn.first[column], column, -1, 0, level);
        addCrossing(fit, inColumn.last[column], column, 1, 0, level);
      }
    }
    return fit;
  }

  private void addCrossing(CircleFit fit, int row, int column, int down, int right, double level) {
    int nextRow = row + down;
    int nextColumn = column + right;
    if (nextRow >= 0 && nextRow < grid.rows() && nextColumn >= 0 && nextColumn < grid.columns()) {
      double inside = contrast[row * grid.columns() + column];
      double share = (inside - level) / (inside - contrast[nextRow * grid.columns() + nextColumn]);
      fit.add(
          grid.x(column) + share * right * grid.columnSpacing(),
          grid.y(row) - share * down * grid.rowSpacing());
    }
  }

  private CircleFit.Circle ofEqualArea(int[] region) {
    double x = Arrays.stream(region).mapToDouble(i -> grid.x(i % grid.columns())).sum();
    double y = Arrays.stream(region).mapToDouble(i -> grid.y(i / grid.columns())).sum();
    double area = region.length * grid.columnSpacing() * grid.rowSpacing();
    return new CircleFit.Circle(x / region.length, y / region.length, Math.sqrt(area / Math.PI));
  }

  private double modulusWithin(CircleFit.Circle circle, int[] region) {
    double[] core = new double[region.length];
    double reach = CORE * circle.radius();
    int count = 0;
    for (int pixel : region) {
      double dx = grid.x(pixel % grid.columns()) - circle.x();
      double dy = grid.y(pixel / grid.columns()) - circle.y();
      if (dx * dx + dy * dy <= reach * reach) {
        core[count++] = values[pixel];
      }
    }
    return count == 0 ? values[peak] : Medians.of(Arrays.copyOf(core, count));
  }

  /** The first and last position that a region takes in each line; the last is −1 for none. */
  private static final class Ends {
    final int[] first;
    final int[] last;

    Ends(int lines) {
      first = new int[lines];
      last = new int[lines];
      Arrays.fill(first, Integer.MAX_VALUE);
      Arrays.fill(last, -1);
    }

    void include(int line, int position) {
      first[line] = Math.min(first[line], position);
      last[line] = Math.max(last[line], position);
    }
  }
}
