package org.palpate.duallayer;

import java.util.Arrays;
import java.util.List;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;

/** A vertical body force with a Gaussian profile about a point on the axis, on for a while. */
final class Push {
  static final Setting<Double> FORCE =
      Setting.number("force", "The body force at the focus; upward is positive").unit("N/m³");
  static final Setting<Double> FOCUS =
      Setting.number("focus", "The focus' height above the cylinder's bottom")
          .unit("length-unit")
          .atLeast(0);
  static final Setting<Double> RADIAL_SIGMA =
      Setting.number("radial-sigma", "The profile's standard deviation across the beam")
          .unit("length-unit")
          .above(0);
  static final Setting<Double> AXIAL_SIGMA =
      Setting.number("axial-sigma", "The profile's standard deviation along the beam")
          .unit("length-unit")
          .above(0);
  static final Setting<Double> START =
      Setting.number("start", "When the force comes on").unit("ms").atLeast(0).orElse(0.0);
  static final Setting<Double> DURATION =
      Setting.number("duration", "How long it stays on").unit("ms").above(0);
  static final Setting<List<Settings>> PUSHES =
      Setting.of(
          "push",
          "The radiation force; or a list of pushes, which add up",
          new ValueType.ListOf<>(
              new ValueType.Group(
                  List.of(FORCE, FOCUS, RADIAL_SIGMA, AXIAL_SIGMA, START, DURATION))));

  private final double[] nodalForces;
  private final double start;
  private final double end;

  private Push(Settings push, Cylinder cylinder, Units units) {
    start = push.get(START);
    end = start + push.get(DURATION);
    // Summed over the nodes, the profile comes to 1 + h²/12σ² of its integral (Euler–Maclaurin).
    double cell = cylinder.r(1) / push.get(RADIAL_SIGMA);
    double peak = units.bodyForce(push.get(FORCE)) / (1 + cell * cell / 12);
    nodalForces = new double[cylinder.mesh().nodes()];
    Arrays.setAll(
        nodalForces,
        node -> {
          double r = cylinder.r(node) / push.get(RADIAL_SIGMA);
          double z = (cylinder.z(node) - push.get(FOCUS)) / push.get(AXIAL_SIGMA);
          return peak * cylinder.volume(node) * StrictMath.exp(-(r * r + z * z) / 2);
        });
  }

  static List<Push> all(Settings settings, Cylinder cylinder, FieldSpec field) {
    List<Settings> pushes = settings.get(PUSHES);
    if (pushes.isEmpty()) {
      throw PUSHES.invalid("is empty, so nothing would move");
    }
    Grid grid = field.requireGrid();
    int refine = settings.get(Cylinder.REFINE);
    for (Settings push : pushes) {
      if (push.get(FOCUS) > cylinder.height() * (1 + 1e-9)) {
        throw PUSHES.invalid(
            "has its focus at %s, above the cylinder's top at %s"
                .formatted(push.get(FOCUS), (float) cylinder.height()));
      }
      requireResolved(push, RADIAL_SIGMA, grid.columnSpacing() / refine);
      requireResolved(push, AXIAL_SIGMA, grid.rowSpacing() / refine);
    }
    return pushes.stream().map(push -> new Push(push, cylinder, Units.of(field))).toList();
  }

  private static void requireResolved(Settings push, Setting<Double> sigma, double cell) {
    if (push.get(sigma) < cell / 2) {
      throw PUSHES.invalid(
          "has %s %s, less than half a cell of %s: raise refine"
              .formatted(sigma.name(), push.get(sigma), (float) cell));
    }
  }

  /**
   * Adds the force at a time, averaged over the two steps around it with the weights that make
   * central differences exact for a free mass. So a push need not start or end on a step.
   */
  void addTo(double[] verticalForces, double time, double step) {
    double share = weightBefore((end - time) / step) - weightBefore((start - time) / step);
    if (share != 0) {
      for (int node = 0; node < nodalForces.length; node++) {
        verticalForces[node] += share * nodalForces[node];
      }
    }
  }

  /** The area up to s of a hat on (−1, 1). */
  private static double weightBefore(double s) {
    double tail = Math.max(0, 1 - Math.abs(s));
    return s < 0 ? tail * tail / 2 : 1 - tail * tail / 2;
  }
}
