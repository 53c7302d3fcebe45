package org.palpate.window.forward;

import java.util.random.RandomGenerator;
import org.palpate.api.Medians;
import org.palpate.api.Settings;
import org.palpate.api.SmoothNoise;
import org.palpate.window.forward.WindowSettings.Edges;
import org.palpate.window.forward.WindowSettings.Load;
import org.palpate.window.forward.WindowSettings.Plane;

/** The displacements that are prescribed on a body's edges. Each node has u, then v upward. */
final class Loading {
  private static final int U = 0;
  private static final int V = 1;
  // Grips and hands are never quite in line.
  private static final double STRAY_SHEAR = 0.08;

  private final Body body;
  private final boolean[] fixed;
  private final double[] prescribed;

  /** Nothing is held yet, but for the axis of a round body. */
  Loading(Body body) {
    this.body = body;
    fixed = new boolean[2 * body.mesh().nodes()];
    prescribed = new double[fixed.length];
    if (body.plane() == Plane.AXISYMMETRIC) {
      for (int row = 0; row <= body.down().cells(); row++) {
        hold(row, 0, U, 0);
      }
    }
  }

  static Loading draw(Body body, Edges edges, Settings settings, RandomGenerator random) {
    Loading loading = new Loading(body);
    if (edges == Edges.PROBE) {
      loading.pressWithProbe(settings, random);
    } else {
      loading.moveEdges(edges, settings, random);
    }
    return loading;
  }

  boolean[] fixed() {
    return fixed;
  }

  double[] prescribed() {
    return prescribed;
  }

  /** Prescribes one component of a node, unless it is held already. */
  void hold(int row, int column, int component, double value) {
    int unknown = 2 * body.mesh().node(row, column) + component;
    if (!fixed[unknown]) {
      fixed[unknown] = true;
      prescribed[unknown] = value;
    }
  }

  /**
   * A rigid, tilted probe over the window, or from the axis of a round body. The bottom is held.
   */
  private void pressWithProbe(Settings settings, RandomGenerator random) {
    Axis across = body.across();
    boolean round = body.plane() == Plane.AXISYMMETRIC;
    double reach =
        settings.get(WindowSettings.PROBE_WIDTH).sample(random)
            * across.windowLength()
            / (round ? 1 : 2);
    double middle = round ? 0 : across.at(across.first()) + across.windowLength() / 2;
    // The window, not the whole body, is squeezed by about the strain.
    double depth = settings.get(WindowSettings.STRAIN).sample(random) * body.down().windowLength();
    double tilt = round ? 0 : settings.get(WindowSettings.TILT).sample(random);
    double slip = round ? 0 : STRAY_SHEAR * random.nextGaussian() * depth;
    boolean sticks = WindowSettings.happens(settings, WindowSettings.STICK, random);
    for (int column = 0; column <= across.cells(); column++) {
      hold(body.down().cells(), column, U, 0);
      hold(body.down().cells(), column, V, 0);
      double offset = across.at(column) - middle;
      if (Math.abs(offset) <= Math.max(reach, across.size(across.first()))) {
        hold(0, column, V, -depth * (1 + tilt * offset / reach));
        if (sticks) {
          hold(0, column, U, slip);
        }
      }
    }
  }

  private void moveEdges(Edges edges, Settings settings, RandomGenerator random) {
    Load load = WindowSettings.pick(settings, WindowSettings.LOAD, random);
    boolean round = body.plane() == Plane.AXISYMMETRIC;
    boolean surrounded = edges == Edges.SURROUNDINGS;
    double angle =
        round ? 0 : Math.toRadians(settings.get(WindowSettings.DIRECTION).sample(random));
    boolean horizontal = Math.abs(Math.sin(angle)) > Math.abs(Math.cos(angle));
    if (!surrounded) {
      angle = horizontal ? Math.PI / 2 : 0;
    }
    boolean sticks =
        edges != Edges.PLATENS
            || load == Load.SHEAR
            || WindowSettings.happens(settings, WindowSettings.STICK, random);
    boolean allRound = surrounded || load == Load.BIAXIAL;
    double[][] target = displacements(load, angle, surrounded, settings, random);
    int rows = body.down().cells();
    int columns = body.across().cells();
    for (int row = 0; row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        boolean end = (row == 0 || row == rows) && (allRound || !horizontal);
        boolean side = ((column == 0 && !round) || column == columns) && (allRound || horizontal);
        int node = body.mesh().node(row, column);
        if (side || (end && sticks)) {
          hold(row, column, U, target[U][node]);
        }
        if (end || (side && sticks)) {
          hold(row, column, V, target[V][node]);
        }
      }
    }
    // Between platens that slide, the body could drift sideways.
    if (!sticks && !allRound && !round) {
      hold(horizontal ? rows / 2 : rows, horizontal ? 0 : columns / 2, horizontal ? V : U, 0);
    }
  }

  /** Each node's u and v under an even strain, with the tilt and the unevenness added. */
  private double[][] displacements(
      Load load, double angle, boolean surrounded, Settings settings, RandomGenerator random) {
    boolean round = body.plane() == Plane.AXISYMMETRIC;
    double strain = settings.get(WindowSettings.STRAIN).sample(random);
    double sign =
        load == Load.TENSION ? 1 : load == Load.COMPRESSION ? -1 : random.nextBoolean() ? 1 : -1;
    double stray = round ? 0 : STRAY_SHEAR * random.nextGaussian() * strain;
    double along = load == Load.SHEAR ? stray : sign * strain;
    double shear = load == Load.SHEAR ? sign * strain : stray;
    double poisson = Medians.of(body.poisson());
    double free = body.plane() == Plane.STRAIN ? poisson / (1 - poisson) : poisson;
    double sideways = surrounded ? -free * along * random.nextDouble(0.7, 1.1) : 0;
    if (load == Load.BIAXIAL) {
      sideways = along * random.nextDouble(-0.8, 1);
    }
    double tilt = round ? 0 : settings.get(WindowSettings.TILT).sample(random);
    Axis down = body.down();
    Axis across = body.across();
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double halfWidth = (Math.abs(cos) * across.length() + Math.abs(sin) * down.length()) / 2;
    double uneven =
        settings.get(WindowSettings.UNEVENNESS).sample(random)
            * strain
            * Math.min(down.length(), across.length());
    double length = random.nextDouble(0.2, 0.6) * Math.min(down.cells(), across.cells());
    double[][] target = new double[2][];
    target[U] = SmoothNoise.draw(down.cells() + 1, across.cells() + 1, length, length, random);
    target[V] = SmoothNoise.draw(down.cells() + 1, across.cells() + 1, length, length, random);
    for (int node = 0; node < target[U].length; node++) {
      double x = across.at(node % (across.cells() + 1)) - (round ? 0 : across.length() / 2);
      double y = down.length() / 2 - down.at(node / (across.cells() + 1));
      // The load runs along q, and p runs across it.
      double p = cos * x - sin * y;
      double q = sin * x + cos * y;
      double dp = sideways * p + shear * q;
      double dq = along * q * (1 + tilt * p / halfWidth);
      target[U][node] = uneven * target[U][node] + cos * dp + sin * dq;
      target[V][node] = uneven * target[V][node] - sin * dp + cos * dq;
    }
    return target;
  }
}
