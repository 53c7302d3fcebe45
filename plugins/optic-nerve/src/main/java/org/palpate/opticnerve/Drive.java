package org.palpate.opticnerve;

import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.fem.ComplexGridCholesky;
import org.palpate.fem.ComplexVector;
import org.palpate.fem.Mesh;

/** The motion that the edges prescribe, for each node. */
final class Drive {
  private final Mesh mesh;
  private final boolean[] fixed;
  private final ComplexVector prescribed;
  private final ComplexVector noLoad;

  Drive(Settings settings, Mesh mesh) {
    this.mesh = mesh;
    fixed = new boolean[mesh.nodes()];
    prescribed = ComplexVector.zeros(mesh.nodes());
    noLoad = ComplexVector.zeros(mesh.nodes());
    boolean moves = false;
    for (Edge edge : Edge.values()) {
      Settings given = settings.get(edge.setting());
      Optional<Double> amplitude = given.find(Edge.DISPLACEMENT);
      double phase = Math.toRadians(given.get(Edge.PHASE));
      if (amplitude.isPresent()) {
        moves |= amplitude.get() != 0;
        for (int node : edge.nodes(mesh)) {
          fixed[node] = true;
          prescribed.real()[node] = amplitude.get() * StrictMath.cos(phase);
          prescribed.imaginary()[node] = amplitude.get() * StrictMath.sin(phase);
        }
      } else if (phase != 0) {
        throw edge.setting().invalid("has a phase but no displacement");
      }
    }
    if (!moves) {
      throw new InputException(
          "no edge moves, so there is no wave: give one a displacement, as in"
              + " right: {displacement: 0.02}");
    }
  }

  /** A new system, not yet factored, with these nodes fixed. */
  ComplexGridCholesky system() {
    return new ComplexGridCholesky(mesh, 1, fixed);
  }

  ComplexVector solve(ComplexGridCholesky factored) {
    return factored.solve(noLoad, prescribed);
  }
}
