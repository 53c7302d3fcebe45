package org.palpate.duallayer;

import java.util.Arrays;
import java.util.List;
import org.palpate.fem.GridCholesky;
import org.palpate.fem.Mesh;

/**
 * One specimen's displacements in time, from rest, by central differences:
 *
 * <pre>(M + θ Δt² V) (u⁺ − 2u + u⁻) = Δt² (f − K u)</pre>
 *
 * <p>M is the lumped mass, K the stiffness, and V the part of K that resists a change of volume.
 * With θ = 0 a step needs no solve, but must be short enough for pressure waves. With θ = ¼ only
 * shear waves limit it, which pays when Poisson's ratio is very near ½. Both conserve energy.
 */
final class Motion {
  /** From this ratio of bulk to shear modulus on, θ = ¼ is the faster. */
  private static final double IMPLICIT_FROM = 600;

  /** The share of the longest stable step that is taken. */
  private static final double COURANT = 0.98;

  /** Turns forces into accelerations, in place. */
  private interface Inertia {
    void divide(double[][] forces);
  }

  private final Cylinder cylinder;
  private final double[] moduli;
  private final List<Push> pushes;
  private final Stencil stiffness;
  private final Inertia inertia;
  private final double step;
  private final double[][] displacement;
  // Over the last step, and at its start.
  private final double[][] velocity;
  private final double[][] acceleration;
  private long steps;

  /**
   * Prepares a specimen at rest.
   *
   * @param moduli one for each cell, by rows
   * @param longestStep a limit on the step besides that of stability
   */
  Motion(
      Cylinder cylinder,
      Material material,
      double[] moduli,
      List<Push> pushes,
      double longestStep) {
    this.cylinder = cylinder;
    this.moduli = moduli;
    this.pushes = pushes;
    displacement = cylinder.atRest();
    velocity = cylinder.atRest();
    acceleration = cylinder.atRest();
    double[][] inverseMass = cylinder.atRest();
    for (int c = 0; c < 2; c++) {
      for (int node = 0; node < inverseMass[c].length; node++) {
        inverseMass[c][node] =
            cylinder.isHeld(node, c) ? 0 : 1 / (material.density() * cylinder.volume(node));
      }
    }
    stiffness = new Stencil(cylinder.mesh(), cells(material.shear(), material.bulk()));
    boolean implicit = material.bulk() > IMPLICIT_FROM * material.shear();
    Stencil limiting =
        implicit ? new Stencil(cylinder.mesh(), cells(material.shear(), 0)) : stiffness;
    step = Math.min(longestStep, COURANT * 2 / limiting.frequencyBound(inverseMass));
    inertia = implicit ? factored(material) : forces -> multiply(forces, inverseMass);
  }

  double step() {
    return step;
  }

  /** The displacements at a time, which must be no earlier than the last one asked for. */
  double[][] at(double time) throws InterruptedException {
    while ((steps - 0.5) * step < time) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      advance();
    }
    // The parabola through the last three steps.
    double t = time - steps * step;
    double[][] u = cylinder.atRest();
    for (int c = 0; c < 2; c++) {
      addTo(u[c], 1, displacement[c]);
      addTo(u[c], t, velocity[c]);
      addTo(u[c], t * (t + step) / 2, acceleration[c]);
    }
    return u;
  }

  private void advance() {
    for (double[] component : acceleration) {
      Arrays.fill(component, 0);
    }
    for (Push push : pushes) {
      push.addTo(acceleration[Cylinder.VERTICAL], steps * step, step);
    }
    stiffness.subtract(displacement, acceleration);
    inertia.divide(acceleration);
    for (int c = 0; c < 2; c++) {
      addTo(velocity[c], step, acceleration[c]);
      addTo(displacement[c], step, velocity[c]);
    }
    steps++;
  }

  private GridCholesky.Cells cells(double shear, double bulk) {
    return (row, column, matrix) -> {
      double modulus = moduli[row * cylinder.mesh().columns() + column];
      cylinder.ring(row, column).stiffness(shear * modulus, bulk * modulus, matrix);
    };
  }

  private Inertia factored(Material material) {
    boolean[] held = new boolean[2 * cylinder.mesh().nodes()];
    for (int i = 0; i < held.length; i++) {
      held[i] = cylinder.isHeld(i / 2, i % 2);
    }
    GridCholesky system = new GridCholesky(cylinder.mesh(), 2, held);
    GridCholesky.Cells volumetric = cells(0, material.bulk() * step * step / 4);
    int size = 2 * Mesh.CORNERS;
    system.factor(
        (row, column, matrix) -> {
          volumetric.matrix(row, column, matrix);
          for (int i = 0; i < size; i++) {
            matrix[i * size + i] += material.density() * cylinder.ring(row, column).volume(i / 2);
          }
        });
    double[] load = new double[held.length];
    double[] still = new double[held.length];
    return forces -> {
      Arrays.setAll(load, i -> forces[i % 2][i / 2]);
      double[] solved = system.solve(load, still);
      for (int i = 0; i < solved.length; i++) {
        forces[i % 2][i / 2] = solved[i];
      }
    };
  }

  private static void multiply(double[][] vector, double[][] factors) {
    for (int c = 0; c < 2; c++) {
      double[] values = vector[c];
      double[] by = factors[c];
      for (int i = 0; i < values.length; i++) {
        values[i] *= by[i];
      }
    }
  }

  private static void addTo(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }
}
