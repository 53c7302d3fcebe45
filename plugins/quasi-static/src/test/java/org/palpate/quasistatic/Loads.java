package org.palpate.quasistatic;

import java.util.List;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Settings;

/** Builds the settings of the tests. */
final class Loads {
  private Loads() {}

  static Settings moved(Axis axis, double by) {
    return Settings.empty().with(axis.displacement(), by);
  }

  static Settings pulled(Axis axis, double by) {
    return Settings.empty().with(axis.traction(), by);
  }

  /** The top pressed down by 0.01 between two smooth plates. */
  static Settings squeezed() {
    return Settings.empty()
        .with(Edge.TOP.setting(), moved(Axis.Y, -0.01))
        .with(Edge.BOTTOM.setting(), moved(Axis.Y, 0))
        .with(Boundary.PINNED, List.of(Corner.BOTTOM_LEFT));
  }

  static FieldSpec image(int rows, int columns, double width, double height, Grid.Site at) {
    return FieldSpec.image(new Grid(rows, columns, width, height, "mm", at), "kPa", "modulus");
  }

  static Field solve(Settings settings, Field moduli) {
    try (ElasticSolver solver = new ElasticSolver(settings, moduli.spec())) {
      return solver.solve(new Draw(moduli));
    }
  }
}
