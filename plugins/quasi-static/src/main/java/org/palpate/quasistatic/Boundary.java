package org.palpate.quasistatic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.fem.GridCholesky;
import org.palpate.fem.Mesh;

/** What holds and loads the specimen, for each unknown. It exists only if it holds it still. */
final class Boundary {
  static final Setting<List<Corner>> PINNED =
      Setting.of(
              "pinned",
              "Corners held still in each direction that no edge prescribes for them",
              new ValueType.ListOf<>(Setting.choice("corner", "", Corner.class).type()))
          .orElse(List.of());

  private final Mesh mesh;
  private final boolean[] fixed;
  private final double[] displacements;
  private final double[] forces;

  Boundary(Settings settings, Mesh mesh, Grid grid) {
    this.mesh = mesh;
    fixed = new boolean[2 * mesh.nodes()];
    displacements = new double[fixed.length];
    forces = new double[fixed.length];
    for (Axis axis : Axis.values()) {
      for (Edge edge : Edge.values()) {
        apply(edge, axis, settings.get(edge.setting()), edge.length(grid));
      }
      for (Corner corner : Corner.values()) {
        requireAgreement(settings, corner, axis);
      }
      for (Corner corner : settings.get(PINNED)) {
        fixed[axis.unknown(corner.node(mesh))] = true;
      }
    }
    requireNoRigidMotion();
  }

  /** A new system, not yet factored, with these unknowns fixed. */
  GridCholesky system() {
    return new GridCholesky(mesh, 2, fixed);
  }

  /** The displacements under this load. */
  double[] solve(GridCholesky factored) {
    return factored.solve(forces, displacements);
  }

  boolean isUnloaded() {
    return IntStream.range(0, fixed.length)
        .allMatch(i -> (fixed[i] ? displacements[i] : forces[i]) == 0);
  }

  private void apply(Edge edge, Axis axis, Settings given, double length) {
    Optional<Double> displacement = given.find(axis.displacement());
    Optional<Double> traction = given.find(axis.traction());
    if (displacement.isPresent() && traction.isPresent()) {
      throw edge.setting()
          .invalid(
              "has both %s and %s: an edge is either moved or loaded in one direction, so keep one"
                  .formatted(axis.displacement().name(), axis.traction().name()));
    }
    int[] nodes = edge.nodes(mesh);
    int segments = nodes.length - 1;
    double force = traction.orElse(0.0) * length / segments;
    for (int i = 0; i <= segments; i++) {
      int unknown = axis.unknown(nodes[i]);
      forces[unknown] += i == 0 || i == segments ? force / 2 : force;
      if (displacement.isPresent()) {
        fixed[unknown] = true;
        displacements[unknown] = displacement.get();
      }
    }
  }

  private static void requireAgreement(Settings settings, Corner corner, Axis axis) {
    Optional<Double> end = settings.get(corner.end.setting()).find(axis.displacement());
    Optional<Double> side = settings.get(corner.side.setting()).find(axis.displacement());
    if (end.isPresent() && side.isPresent() && end.get() - side.get() != 0) {
      throw corner
          .side
          .setting()
          .invalid(
              "has %s %s, but %s has %s, and the %s corner cannot follow both: leave one out"
                  .formatted(
                      axis.displacement().name(),
                      side.get(),
                      corner.end.word(),
                      end.get(),
                      corner.word()));
    }
  }

  /**
   * A rigid motion is (a − θy, b + θx). It can turn unless it is held horizontally at two heights,
   * or vertically at two distances from the left.
   */
  private void requireNoRigidMotion() {
    int perRow = mesh.columns() + 1;
    long heldRows = Arrays.stream(held(Axis.X)).map(node -> node / perRow).distinct().count();
    long heldColumns = Arrays.stream(held(Axis.Y)).map(node -> node % perRow).distinct().count();
    List<String> motions = new ArrayList<>();
    if (heldRows == 0) {
      motions.add("slide horizontally (give an edge a displacement-x, or add a corner to pinned)");
    }
    if (heldColumns == 0) {
      motions.add("slide vertically (give an edge a displacement-y, or add a corner to pinned)");
    }
    if (heldRows < 2 && heldColumns < 2) {
      motions.add(
          "rotate (give top or bottom a displacement-y, give left or right a displacement-x,"
              + " or have two corners in pinned)");
    }
    if (!motions.isEmpty()) {
      throw new InputException(
          "the specimen is unconstrained: it is free to " + String.join(" and to ", motions));
    }
  }

  private int[] held(Axis axis) {
    return IntStream.range(0, mesh.nodes()).filter(node -> fixed[axis.unknown(node)]).toArray();
  }
}
