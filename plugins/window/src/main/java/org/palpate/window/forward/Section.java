package org.palpate.window.forward;

import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.window.prior.Bodies;

/**
 * A window that cuts a round body through its axis, which is the window's middle column. The solver
 * needs only the right half.
 */
record Section(FieldSpec whole) {
  /** The columns from the axis to the right edge. */
  Field rightHalf(Field young) {
    Grid grid = whole.requireGrid();
    int columns = grid.columns() - axis();
    Grid half =
        new Grid(
            grid.rows(),
            columns,
            (columns - 1) * grid.columnSpacing(),
            (grid.rows() - 1) * grid.rowSpacing(),
            grid.unit(),
            Grid.Site.NODES);
    return Field.generate(
        FieldSpec.image(half, young.spec().unit(), "modulus"),
        i -> young.get(0, i / columns, axis() + i % columns));
  }

  /** How many columns a column lies to the right of the axis; negative on the left. */
  int fromAxis(int column) {
    return column - axis();
  }

  private int axis() {
    return Bodies.axisColumn(whole.requireGrid());
  }
}
