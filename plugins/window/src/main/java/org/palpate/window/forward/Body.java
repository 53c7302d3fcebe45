package org.palpate.window.forward;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.Medians;
import org.palpate.api.Settings;
import org.palpate.fem.Mesh;
import org.palpate.window.forward.WindowSettings.Plane;

/**
 * The whole specimen, cell by cell from the top left.
 *
 * @param young 0 for a cell without material
 */
@SuppressWarnings("ArrayRecordComponent") // Bodies are never compared, and live for one solve.
record Body(Axis down, Axis across, Plane plane, double[] young, double[] poisson) {
  /** A body that holds the window. Under a probe, the window starts at its surface. */
  static Body around(
      Field window, Plane plane, boolean atSurface, Settings settings, RandomGenerator random) {
    Grid grid = window.spec().requireGrid();
    DoubleSupplier margin = () -> settings.get(WindowSettings.MARGIN).sample(random);
    Axis down =
        new Axis(
            grid.rows(),
            grid.rowSpacing(),
            atSurface ? 0 : margin.getAsDouble(),
            margin.getAsDouble());
    Axis across =
        new Axis(
            grid.columns(),
            grid.columnSpacing(),
            plane == Plane.AXISYMMETRIC ? 0 : margin.getAsDouble(),
            margin.getAsDouble());
    double usual = settings.get(WindowSettings.POISSON).sample(random);
    double other =
        WindowSettings.happens(settings, WindowSettings.OWN_POISSON, random)
            ? settings.get(WindowSettings.POISSON).sample(random)
            : usual;
    Voids voids = new Voids(settings, across.windowLength() / down.windowLength(), random);
    double[] logs = Arrays.stream(window.values()).map(Math::log).toArray();
    double background = Medians.of(logs);
    double[] young = new double[down.cells() * across.cells()];
    double[] poisson = new double[young.length];
    for (int cell = 0; cell < young.length; cell++) {
      int row = cell / across.cells();
      int column = cell % across.cells();
      // The geometric mean lies between a mixed cell's stiffness along and across an interface.
      double mean = 0;
      for (int corner = 0; corner < Mesh.CORNERS; corner++) {
        mean +=
            logs[
                    down.source(row + corner / 2) * grid.columns()
                        + across.source(column + corner % 2)]
                / Mesh.CORNERS;
      }
      young[cell] = voids.contain(across.inWindow(column), down.inWindow(row)) ? 0 : Math.exp(mean);
      poisson[cell] = usual + (other - usual) * Math.min(1, Math.abs(mean - background) / 2);
    }
    return new Body(down, across, plane, young, poisson);
  }

  Mesh mesh() {
    return new Mesh(down.cells(), across.cells());
  }

  /** True for a node that no tracker could follow, since a cell beside it has no material. */
  boolean touchesVoid(int row, int column) {
    for (int r = Math.max(0, row - 1); r <= Math.min(row, down.cells() - 1); r++) {
      for (int c = Math.max(0, column - 1); c <= Math.min(column, across.cells() - 1); c++) {
        if (young[r * across.cells() + c] == 0) {
          return true;
        }
      }
    }
    return false;
  }
}
