package org.palpate.opticnerve;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.Mesh;

/** A side of the padded rectangle. A corner follows the later of its prescribed edges. */
enum Edge {
  TOP,
  BOTTOM,
  LEFT,
  RIGHT;

  static final Setting<Double> DISPLACEMENT =
      Setting.number("displacement", "The amplitude; 0 holds the edge still")
          .unit("length-unit")
          .optional();
  static final Setting<Double> PHASE =
      Setting.number("phase", "The angle by which it leads").unit("degrees").orElse(0.0);

  Setting<Settings> setting() {
    return Setting.group(
            word(),
            "How the " + word() + " edge moves, beyond the padding; free if left out",
            List.of(DISPLACEMENT, PHASE))
        .orElse(Settings.empty());
  }

  Setting<Double> padding() {
    return Setting.number(word(), "How far the specimen runs on past the window's " + word())
        .unit("length-unit")
        .atLeast(0)
        .orElse(0.0);
  }

  int[] nodes(Mesh mesh) {
    int count = 1 + (this == TOP || this == BOTTOM ? mesh.columns() : mesh.rows());
    int first = mesh.node(this == BOTTOM ? mesh.rows() : 0, this == RIGHT ? mesh.columns() : 0);
    int step = this == TOP || this == BOTTOM ? 1 : mesh.columns() + 1;
    return IntStream.range(0, count).map(i -> first + i * step).toArray();
  }

  private String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
