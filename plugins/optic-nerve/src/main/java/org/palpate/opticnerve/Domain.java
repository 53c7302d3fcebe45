package org.palpate.opticnerve;

import java.util.List;
import java.util.Optional;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.ComplexVector;
import org.palpate.fem.Mesh;

/** The window and its padding as a mesh, and the way from pixels to elements and back. */
record Domain(Axis down, Axis across, Optional<Double> paddingModulus, FieldSpec scan) {
  static final Setting<Double> MODULUS =
      Setting.number("modulus", "The padding's modulus; the nearest pixel's if left out")
          .unit("unit")
          .above(0)
          .optional();
  static final Setting<Double> GROWTH =
      Setting.number("growth", "How much larger each cell is than the one nearer the window")
          .atLeast(1)
          .atMost(2)
          .orElse(1.1);
  static final Setting<Settings> PADDING =
      Setting.group(
              "padding",
              "Material around the window, which is simulated but not measured",
              List.of(
                  Edge.TOP.padding(),
                  Edge.BOTTOM.padding(),
                  Edge.LEFT.padding(),
                  Edge.RIGHT.padding(),
                  MODULUS,
                  GROWTH))
          .orElse(Settings.empty());
  static final Setting<Integer> REFINE =
      Setting.integer("refine", "Elements along each side of a cell")
          .atLeast(1)
          .atMost(16)
          .orElse(1);

  static Domain of(Settings settings, Grid grid) {
    Settings padding = settings.get(PADDING);
    return new Domain(
        axis(settings, grid.rows(), grid.rowSpacing(), grid.at(), Edge.TOP, Edge.BOTTOM),
        axis(settings, grid.columns(), grid.columnSpacing(), grid.at(), Edge.LEFT, Edge.RIGHT),
        padding.find(MODULUS),
        FieldSpec.image(grid, grid.unit(), "real displacement", "imaginary displacement"));
  }

  Mesh mesh() {
    return new Mesh(down.elements(), across.elements());
  }

  /** Each element's modulus, by rows: the mean of the pixels at its cell's corners. */
  double[] moduli(Field field) {
    double[] moduli = new double[down.elements() * across.elements()];
    int next = 0;
    for (int row = 0; row < down.elements(); row++) {
      for (int column = 0; column < across.elements(); column++) {
        double sum = 0;
        for (int corner = 0; corner < Mesh.CORNERS; corner++) {
          sum += field.get(0, down.pixel(row, corner >> 1), across.pixel(column, corner & 1));
        }
        boolean given =
            paddingModulus.isPresent() && (down.isPadding(row) || across.isPadding(column));
        moduli[next++] = given ? paddingModulus.get() : sum / Mesh.CORNERS;
      }
    }
    return moduli;
  }

  /** The wave at the pixels. */
  Field measure(ComplexVector wave) {
    Mesh mesh = mesh();
    return Field.generate(
        scan,
        i -> {
          double[] part = i < scan.pixels() ? wave.real() : wave.imaginary();
          int row = i % scan.pixels() / scan.columns();
          int column = i % scan.columns();
          double sum = 0;
          for (int corner = 0; corner < Mesh.CORNERS; corner++) {
            sum += part[mesh.node(down.node(row, corner >> 1), across.node(column, corner & 1))];
          }
          return sum / Mesh.CORNERS;
        });
  }

  private static Axis axis(
      Settings settings, int pixels, double spacing, Grid.Site at, Edge first, Edge last) {
    Settings padding = settings.get(PADDING);
    return new Axis(
        pixels,
        spacing,
        at,
        padding.get(first.padding()),
        padding.get(last.padding()),
        padding.get(GROWTH),
        settings.get(REFINE));
  }
}
