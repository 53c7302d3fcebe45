package org.palpate.study.anysize;

import java.util.Arrays;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Medians;
import org.palpate.api.Smoothing;

/**
 * A scan's strain, which no rigid motion changes. Each cell's value is stored at its top left
 * point, and is NaN where too few of its corners were measured.
 */
final class Strain {
  static final int XX = 0;
  static final int YY = 1;
  static final int XY = 2;

  final Grid grid;

  /** The components xx, yy and xy, or yy alone for a scan of the vertical displacement. */
  final double[][] components;

  /** Each cell's turn against the usual one; empty for a scan of one component. */
  final double[] turns;

  /** The usual turn, anticlockwise and in radians. */
  final double turn;

  /** The median of each component. */
  final double[] usual;

  private Strain(Grid grid, double[][] components, double[] turns, double turn) {
    this.grid = grid;
    this.components = components;
    this.turns = turns;
    this.turn = turn;
    usual = Arrays.stream(components).mapToDouble(Medians::of).toArray();
  }

  /**
   * The strain of a displacement.
   *
   * @param toScale the displacement is in the grid's unit, so that large strains and turns can be
   *     taken exactly; otherwise both are taken as small
   */
  static Strain of(Field scan, boolean toScale) {
    Grid grid = scan.spec().requireGrid();
    double[] values = scan.values();
    int pixels = grid.pixels();
    if (scan.spec().channels().size() == 1) {
      double[] yy = new double[pixels];
      Arrays.setAll(
          yy,
          i ->
              i + grid.columns() < pixels
                  ? (values[i] - values[i + grid.columns()]) / grid.rowSpacing()
                  : Double.NaN);
      return new Strain(grid, new double[][] {yy}, new double[0], 0);
    }
    double[][] tensor = new double[3][pixels];
    double[] sines = new double[pixels];
    double[] cosines = new double[pixels];
    int below = grid.columns();
    for (int i = 0; i < pixels; i++) {
      boolean cell = i + below < pixels && (i + 1) % below != 0;
      double ux = cell ? slope(values, i, 1, below) / grid.columnSpacing() : Double.NaN;
      double uy = cell ? -slope(values, i, below, 1) / grid.rowSpacing() : Double.NaN;
      double vx = cell ? slope(values, pixels + i, 1, below) / grid.columnSpacing() : Double.NaN;
      double vy = cell ? -slope(values, pixels + i, below, 1) / grid.rowSpacing() : Double.NaN;
      double unmeasured = 0 * (ux + uy + vx + vy);
      if (toScale) {
        logarithmic(ux, uy, vx, vy, tensor, i);
      } else {
        tensor[XX][i] = ux + unmeasured;
        tensor[YY][i] = vy + unmeasured;
        tensor[XY][i] = (uy + vx) / 2 + unmeasured;
      }
      sines[i] = (vx - uy) / 2 + unmeasured;
      cosines[i] = 1 + (ux + vy) / 2;
    }
    double turn = toScale ? Math.atan2(Medians.of(sines), Medians.of(cosines)) : Medians.of(sines);
    if (toScale) {
      double cos = Math.cos(turn);
      double sin = Math.sin(turn);
      Arrays.setAll(
          sines,
          i ->
              (cos * sines[i] - sin * cosines[i])
                  / Math.sqrt(sines[i] * sines[i] + cosines[i] * cosines[i] + 1e-30));
    }
    double left = Medians.of(sines);
    Arrays.setAll(sines, i -> sines[i] - left);
    return new Strain(grid, tensor, sines, turn);
  }

  /** (C − I)(C + I)⁻¹ with C = FᵀF: Hencky's strain to about 1 %, and bounded for wild values. */
  private static void logarithmic(
      double ux, double uy, double vx, double vy, double[][] tensor, int at) {
    double xx = 2 * ux + ux * ux + vx * vx;
    double yy = 2 * vy + uy * uy + vy * vy;
    double xy = uy + vx + ux * uy + vx * vy;
    double determinant = (2 + xx) * (2 + yy) - xy * xy;
    tensor[XX][at] = (xx * (2 + yy) - xy * xy) / determinant;
    tensor[YY][at] = (yy * (2 + xx) - xy * xy) / determinant;
    tensor[XY][at] = 2 * xy / determinant;
  }

  /** The mean difference along a cell's two opposite sides, or along the one that was measured. */
  private static double slope(double[] values, int at, int along, int across) {
    double near = values[at + along] - values[at];
    double far = values[at + across + along] - values[at + across];
    return Double.isNaN(near) ? far : Double.isNaN(far) ? near : (near + far) / 2;
  }

  boolean isTensor() {
    return components.length == 3;
  }

  /** True where the load runs more along the rows than down the columns. */
  boolean isMostlyHorizontal() {
    return isTensor() && Math.abs(usual[XX]) > Math.abs(usual[YY]);
  }

  /** The size of the usual strain. */
  double size() {
    return isTensor() ? norm(usual[XX], usual[YY], usual[XY]) : Math.abs(usual[0]);
  }

  /** The components, smoothed over so many cells. Wild values are cut down first. */
  double[][] smoothed(double sigma, double largest) {
    Smoothing smoothing = new Smoothing(components[0], grid.rows(), grid.columns(), sigma);
    double[][] smooth = new double[components.length][];
    for (int c = 0; c < smooth.length; c++) {
      double[] cut = components[c].clone();
      for (int i = 0; i < cut.length; i++) {
        double off = cut[i] - usual[c];
        cut[i] = off > largest ? usual[c] + largest : off < -largest ? usual[c] - largest : cut[i];
      }
      smooth[c] = smoothing.apply(cut);
    }
    return smooth;
  }

  /** The strain for showing: at each measured point, the mean of the cells around it. */
  Field atPoints(boolean[] measured) {
    double[][] cells = smoothed(0.5, 10 * size());
    FieldSpec spec =
        isTensor() ? FieldSpec.image(grid, "", "xx", "yy", "xy") : FieldSpec.image(grid, "", "yy");
    int back = isTensor() ? 1 : 0;
    return Field.generate(
        spec,
        i -> {
          int point = i % grid.pixels();
          double sum = 0;
          int count = 0;
          for (int row = Math.max(0, point / grid.columns() - 1);
              row <= point / grid.columns();
              row++) {
            for (int column = Math.max(0, point % grid.columns() - back);
                column <= point % grid.columns();
                column++) {
              double value = cells[i / grid.pixels()][row * grid.columns() + column];
              if (!Double.isNaN(value)) {
                sum += value;
                count++;
              }
            }
          }
          return measured[point] ? sum / count : Double.NaN;
        });
  }

  /** The size of each cell's strain among such components. */
  static double[] sizes(double[][] components) {
    double[] sizes = new double[components[0].length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] =
          components.length == 3
              ? norm(components[XX][i], components[YY][i], components[XY][i])
              : Math.abs(components[0][i]);
    }
    return sizes;
  }

  private static double norm(double xx, double yy, double xy) {
    return Math.sqrt(xx * xx + yy * yy + 2 * xy * xy);
  }
}
