package org.palpate.study.anysize;

import java.util.function.DoubleBinaryOperator;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;

/** Displacements that are given by formulas. */
final class Scans {
  static final Grid GRID = new Grid(22, 27, 13, 10.5, "mm", Grid.Site.NODES);

  private Scans() {}

  static Field of(Grid grid, DoubleBinaryOperator u, DoubleBinaryOperator v) {
    return Field.generate(
        FieldSpec.image(grid, "mm", "u", "v"),
        i ->
            (i < grid.pixels() ? u : v)
                .applyAsDouble(
                    grid.x(i % grid.columns()), grid.y(i % grid.pixels() / grid.columns())));
  }

  /** A stretch along y, with a bump that has no symmetry. */
  static Field uneven() {
    DoubleBinaryOperator bump =
        (x, y) -> 0.05 * Math.exp(-(Math.pow(x - 4, 2) + Math.pow(y - 7, 2)) / 5);
    return of(
        GRID,
        (x, y) -> -0.02 * x + bump.applyAsDouble(x, y),
        (x, y) -> 0.05 * y - bump.applyAsDouble(y, x));
  }

  /** The deformed body, turned about the origin and shifted. */
  static Field moved(Field scan, double angle) {
    Grid grid = scan.spec().requireGrid();
    int pixels = grid.pixels();
    return Field.generate(
        scan.spec(),
        i -> {
          int at = i % pixels;
          double x0 = grid.x(at % grid.columns());
          double y0 = grid.y(at / grid.columns());
          double x = x0 + scan.get(at);
          double y = y0 + scan.get(pixels + at);
          return i < pixels
              ? Math.cos(angle) * x - Math.sin(angle) * y - x0 + 3
              : Math.sin(angle) * x + Math.cos(angle) * y - y0 - 8;
        });
  }
}
