package org.palpate.quasistatic;

import java.util.List;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.Mesh;

/** Reads the measured components off the nodes' displacements. */
record Readout(Mesh mesh, List<Axis> axes, FieldSpec spec) {
  enum Components {
    VERTICAL,
    HORIZONTAL,
    BOTH
  }

  static final Setting<Components> MEASURE =
      Setting.choice("measure", "The components of displacement in a scan", Components.class)
          .orElse(Components.VERTICAL);
  static final Setting<Grid.Site> MEASURE_AT =
      Setting.choice(
              "measure-at", "Nodes or cell centres; as the field's if left out", Grid.Site.class)
          .optional();

  static Readout of(Settings settings, Mesh mesh, Grid field) {
    List<Axis> axes =
        switch (settings.get(MEASURE)) {
          case VERTICAL -> List.of(Axis.Y);
          case HORIZONTAL -> List.of(Axis.X);
          case BOTH -> List.of(Axis.X, Axis.Y);
        };
    Grid.Site at = settings.find(MEASURE_AT).orElse(field.at());
    int more = at == Grid.Site.NODES ? 1 : 0;
    Grid grid =
        new Grid(
            mesh.rows() + more,
            mesh.columns() + more,
            field.width(),
            field.height(),
            field.unit(),
            at);
    String[] names =
        axes.stream()
            .map(axis -> axis == Axis.X ? "horizontal displacement" : "vertical displacement")
            .toArray(String[]::new);
    return new Readout(mesh, axes, FieldSpec.image(grid, field.unit(), names));
  }

  Field scan(double[] displacements, Material.Element element) {
    boolean atNodes = spec.requireGrid().at() == Grid.Site.NODES;
    double[] values = new double[spec.size()];
    int next = 0;
    for (Axis axis : axes) {
      for (int pixel = 0; pixel < spec.pixels(); pixel++) {
        values[next++] =
            atNodes
                ? displacements[axis.unknown(pixel)]
                : atCentre(displacements, axis, pixel, element);
      }
    }
    return Field.of(spec, values);
  }

  /** A cell's centre lies on the diagonal that its triangles share. */
  private double atCentre(double[] u, Axis axis, int cell, Material.Element element) {
    int row = cell / mesh.columns();
    int column = cell % mesh.columns();
    double rising =
        u[axis.unknown(mesh.node(row + 1, column))] + u[axis.unknown(mesh.node(row, column + 1))];
    double falling =
        u[axis.unknown(mesh.node(row, column))] + u[axis.unknown(mesh.node(row + 1, column + 1))];
    return element == Material.Element.TRIANGLE ? rising / 2 : (rising + falling) / 4;
  }
}
