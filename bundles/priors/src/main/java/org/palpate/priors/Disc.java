package org.palpate.priors;

import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/** A circular inclusion. */
record Disc(double x, double y, double radius, double modulus) {
  /** The field that has its modulus at the pixels within it. */
  Field paint(FieldSpec spec, double background) {
    Grid grid = spec.requireGrid();
    double[] values = new double[grid.pixels()];
    for (int row = 0; row < grid.rows(); row++) {
      double dy = grid.y(row) - y;
      for (int column = 0; column < grid.columns(); column++) {
        double dx = grid.x(column) - x;
        values[row * grid.columns() + column] =
            dx * dx + dy * dy <= radius * radius ? modulus : background;
      }
    }
    return Field.of(spec, values);
  }
}
