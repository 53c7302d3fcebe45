package org.palpate.priors;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.palpate.api.Grid;

/** A Gaussian field with the covariance {@code variance} · exp(−r² / 2 {@code length}²). */
record Layer(double length, double variance) {
  /** The covariance is a product of one along each axis, so each axis is filtered on its own. */
  void addTo(double[] field, Grid grid, RandomGenerator random) {
    LineFilter down = LineFilter.of(grid.rows(), grid.rowSpacing() / length);
    LineFilter across = LineFilter.of(grid.columns(), grid.columnSpacing() / length);
    double[] white = new double[across.inputs()];
    double[][] lines = new double[down.inputs()][];
    double sd = Math.sqrt(variance);
    for (int i = 0; i < lines.length; i++) {
      Arrays.setAll(white, unused -> sd * random.nextGaussian());
      lines[i] = across.apply(white);
    }
    for (int row = 0; row < grid.rows(); row++) {
      double[] line = down.mix(row, lines);
      for (int column = 0; column < line.length; column++) {
        field[row * line.length + column] += line[column];
      }
    }
  }
}
