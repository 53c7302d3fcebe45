package org.palpate.duallayer;

import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/**
 * Two uniform layers.
 *
 * @param height of their interface, above the field's bottom edge
 */
record Strata(double top, double bottom, double height) {
  /** The field. A pixel that the interface crosses mixes the layers by their shares of it. */
  Field paint(FieldSpec spec) {
    Grid grid = spec.requireGrid();
    return Field.generate(
        spec,
        pixel -> {
          int row = pixel / grid.columns();
          double below = (height - floor(grid, row)) / thickness(grid, row);
          return below >= 1 ? bottom : below <= 0 ? top : top + below * (bottom - top);
        });
  }

  /** The lower edge of the strip that a row stands for. */
  static double floor(Grid grid, int row) {
    return Math.max(0, grid.y(row) - grid.rowSpacing() / 2);
  }

  /** That strip's thickness, which is halved for nodes on an edge. */
  static double thickness(Grid grid, int row) {
    return Math.min(grid.height(), grid.y(row) + grid.rowSpacing() / 2) - floor(grid, row);
  }
}
