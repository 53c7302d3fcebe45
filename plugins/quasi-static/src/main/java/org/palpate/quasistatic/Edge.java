package org.palpate.quasistatic;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.palpate.api.Grid;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.Mesh;

/** A side of the rectangle. */
enum Edge {
  TOP,
  BOTTOM,
  LEFT,
  RIGHT;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Setting<Settings> setting() {
    return Setting.group(
            word(),
            "What acts on the " + word() + " edge; a component that is left out is free",
            List.of(
                Axis.X.displacement(), Axis.Y.displacement(), Axis.X.traction(), Axis.Y.traction()))
        .orElse(Settings.empty());
  }

  boolean isHorizontal() {
    return this == TOP || this == BOTTOM;
  }

  double length(Grid grid) {
    return isHorizontal() ? grid.width() : grid.height();
  }

  /** Its nodes, from one end to the other. */
  int[] nodes(Mesh mesh) {
    return IntStream.rangeClosed(0, isHorizontal() ? mesh.columns() : mesh.rows())
        .map(
            i ->
                switch (this) {
                  case TOP -> mesh.node(0, i);
                  case BOTTOM -> mesh.node(mesh.rows(), i);
                  case LEFT -> mesh.node(i, 0);
                  case RIGHT -> mesh.node(i, mesh.columns());
                })
        .toArray();
  }
}
