package org.palpate.duallayer;

import java.util.Arrays;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.fem.AxisymmetricCell;
import org.palpate.fem.Mesh;

/**
 * The specimen's mesh and supports, and where the field lies in it. A nodal vector holds one array
 * for each component: {@link #RADIAL} and {@link #VERTICAL}.
 */
final class Cylinder {
  enum Support {
    FREE,
    SLIDING,
    FIXED
  }

  static final int RADIAL = 0;
  static final int VERTICAL = 1;

  static final Setting<Double> RADIUS =
      length("radius", "The cylinder's radius; by default the field's width").above(0).optional();
  static final Setting<Double> HEIGHT =
      length("height", "The cylinder's height; by default up to the field's top")
          .above(0)
          .optional();
  static final Setting<Double> FIELD_BOTTOM =
      length("field-bottom", "The field's bottom edge above the cylinder's").atLeast(0).orElse(0.0);
  static final Setting<Support> TOP = support("top", Support.FREE);
  static final Setting<Support> BOTTOM = support("bottom", Support.FIXED);
  static final Setting<Support> SIDE = support("side", Support.FREE);
  static final Setting<Integer> REFINE =
      Setting.integer("refine", "Cells along each side of a pixel").atLeast(1).atMost(64).orElse(1);

  private static final int MOST_CELLS = 1 << 17;

  private final Grid grid;
  private final double height;
  private final double fieldTop;
  private final Ticks across;
  private final Ticks down;
  private final Mesh mesh;
  private final AxisymmetricCell[][] rings;
  private final double[] volumes;
  private final boolean[] held;

  Cylinder(Settings settings, Grid grid) {
    this.grid = grid;
    int shared = grid.at() == Grid.Site.NODES ? 1 : 0;
    if (Math.min(grid.rows(), grid.columns()) <= shared) {
      throw new InputException("a field at nodes needs at least 2 × 2 pixels");
    }
    double below = settings.get(FIELD_BOTTOM);
    double beside = margin(settings, RADIUS, grid.width());
    double above = margin(settings, HEIGHT, below + grid.height());
    height = below + grid.height() + above;
    fieldTop = above;
    int refine = settings.get(REFINE);
    double area = (grid.width() + beside) * height;
    double cells = area * refine * refine / (grid.rowSpacing() * grid.columnSpacing());
    if (cells > MOST_CELLS) {
      throw new InputException(
          "the cylinder would have %.0f cells, and may have %d: lower refine, radius, height or the prior's pixels"
              .formatted(cells, MOST_CELLS));
    }
    across = new Ticks(0, grid.columns() - shared, grid.columnSpacing(), beside, refine);
    down = new Ticks(above, grid.rows() - shared, grid.rowSpacing(), below, refine);
    mesh = new Mesh(down.cells(), across.cells());
    rings = rings(across, down);
    volumes = volumes(mesh, rings);
    held = held(settings, mesh);
  }

  Mesh mesh() {
    return mesh;
  }

  double height() {
    return height;
  }

  AxisymmetricCell ring(int row, int column) {
    return rings[row][column];
  }

  /** The volume that a node stands for, in one radian. */
  double volume(int node) {
    return volumes[node];
  }

  boolean isHeld(int node, int component) {
    return held[2 * node + component];
  }

  /** A node's distance from the axis. */
  double r(int node) {
    return across.line(node % (mesh.columns() + 1));
  }

  /** A node's height above the bottom. */
  double z(int node) {
    return height - down.line(node / (mesh.columns() + 1));
  }

  /** A nodal vector of zeros. */
  double[][] atRest() {
    return new double[2][mesh.nodes()];
  }

  /** The field at the centre of each cell, by rows. Beyond its edges it keeps their values. */
  double[] cellValues(Field field) {
    double[] values = new double[mesh.rows() * mesh.columns()];
    for (int cell = 0; cell < values.length; cell++) {
      double depth = down.centre(cell / mesh.columns()) - fieldTop;
      double row = pixel(depth / grid.rowSpacing(), grid.rows());
      double r = across.centre(cell % mesh.columns());
      double column = pixel(r / grid.columnSpacing(), grid.columns());
      for (int i = (int) row; i <= Math.ceil(row); i++) {
        for (int j = (int) column; j <= Math.ceil(column); j++) {
          values[cell] += (1 - Math.abs(row - i)) * (1 - Math.abs(column - j)) * field.get(0, i, j);
        }
      }
    }
    return values;
  }

  /** Nodal values, interpolated at the field's pixels. */
  double[] atPixels(double[] nodal) {
    double[] image = new double[grid.pixels()];
    for (int row = 0; row < grid.rows(); row++) {
      Ticks.Place v = down.locate(fieldTop + grid.height() - grid.y(row));
      for (int column = 0; column < grid.columns(); column++) {
        Ticks.Place h = across.locate(grid.x(column));
        for (int corner = 0; corner < Mesh.CORNERS; corner++) {
          image[row * grid.columns() + column] +=
              (corner < 2 ? 1 - v.share() : v.share())
                  * (corner % 2 == 0 ? 1 - h.share() : h.share())
                  * nodal[mesh.corner(v.cell(), h.cell(), corner)];
        }
      }
    }
    return image;
  }

  private double pixel(double spacings, int count) {
    double index = grid.at() == Grid.Site.NODES ? spacings : Math.floor(spacings);
    return Math.max(0, Math.min(count - 1, index));
  }

  private static double margin(Settings settings, Setting<Double> size, double field) {
    double margin = settings.find(size).orElse(field) - field;
    if (margin < -1e-9 * field) {
      throw size.invalid("must be at least " + (float) field + ", to hold the prior's field");
    }
    return Math.max(0, margin);
  }

  private static AxisymmetricCell[][] rings(Ticks across, Ticks down) {
    AxisymmetricCell[][] rings = new AxisymmetricCell[down.cells()][across.cells()];
    for (int row = 0; row < rings.length; row++) {
      double thickness = down.size(row);
      if (row > 0 && thickness == down.size(row - 1)) {
        rings[row] = rings[row - 1];
      } else {
        Arrays.setAll(
            rings[row], i -> new AxisymmetricCell(across.line(i), across.size(i), thickness));
      }
    }
    return rings;
  }

  private static double[] volumes(Mesh mesh, AxisymmetricCell[][] rings) {
    double[] volumes = new double[mesh.nodes()];
    for (int row = 0; row < mesh.rows(); row++) {
      for (int column = 0; column < mesh.columns(); column++) {
        for (int corner = 0; corner < Mesh.CORNERS; corner++) {
          volumes[mesh.corner(row, column, corner)] += rings[row][column].volume(corner);
        }
      }
    }
    return volumes;
  }

  private static boolean[] held(Settings settings, Mesh mesh) {
    boolean[] held = new boolean[2 * mesh.nodes()];
    for (int column = 0; column <= mesh.columns(); column++) {
      hold(held, mesh.node(0, column), settings.get(TOP), VERTICAL);
      hold(held, mesh.node(mesh.rows(), column), settings.get(BOTTOM), VERTICAL);
    }
    for (int row = 0; row <= mesh.rows(); row++) {
      hold(held, mesh.node(row, 0), Support.SLIDING, RADIAL);
      hold(held, mesh.node(row, mesh.columns()), settings.get(SIDE), RADIAL);
    }
    return held;
  }

  private static void hold(boolean[] held, int node, Support support, int normal) {
    held[2 * node + normal] |= support != Support.FREE;
    held[2 * node + 1 - normal] |= support == Support.FIXED;
  }

  private static Setting<Double> length(String name, String help) {
    return Setting.number(name, help).unit("length-unit");
  }

  private static Setting<Support> support(String face, Support usual) {
    return Setting.choice(face, "What holds the cylinder's " + face, Support.class).orElse(usual);
  }
}
