package org.palpate.window.forward;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.palpate.fem.Mesh;
import org.palpate.window.forward.WindowSettings.Plane;

/**
 * The forces and the stiffness of a bilinear cell with the energy W = μ/2 (I₁ − 3) − μ ln J + λ/2
 * (ln J)². Its stress is P = μF + p F⁻ᵀ, where p = λ ln J − μ. At F = I this is linear elasticity.
 *
 * <p>In plane stress the thickness takes the stretch at which P₃₃ = 0. Otherwise the term with λ is
 * taken at the cell's centre alone, so that a nearly incompressible body does not lock.
 */
final class NeoHookeanCell {
  static final int SIZE = 2 * Mesh.CORNERS;
  private static final double[] GAUSS = {0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)};

  private final Plane plane;
  // For each corner: its shape function's derivatives, and its value over the radius.
  private final double[] dx = new double[Mesh.CORNERS];
  private final double[] dy = new double[Mesh.CORNERS];
  private final double[] hoop = new double[Mesh.CORNERS];
  // For each unknown: the derivative of the logarithm of the area, and of the hoop stretch.
  private final double[] byArea = new double[SIZE];
  private final double[] byHoop = new double[SIZE];
  private double left;
  private double width;
  private double height;

  NeoHookeanCell(Plane plane) {
    this.plane = plane;
  }

  /** Moves to a cell of this size, whose left edge is so far from the axis. */
  void place(double left, double width, double height) {
    this.left = left;
    this.width = width;
    this.height = height;
  }

  /**
   * Writes the corners' forces and, if asked, the stiffness, for the corners' displacements.
   *
   * @throws ArithmeticException when the cell is turned inside out
   */
  void evaluate(
      double young, double poisson, double[] u, double[] force, double @Nullable [] matrix) {
    double mu = young / (2 * (1 + poisson));
    double lambda = 2 * mu * poisson / (1 - 2 * poisson);
    Arrays.fill(force, 0);
    if (matrix != null) {
      Arrays.fill(matrix, 0);
    }
    for (double s : GAUSS) {
      for (double t : GAUSS) {
        add(s, t, 0.25, mu, plane == Plane.STRESS ? lambda : 0, u, force, matrix);
      }
    }
    if (plane != Plane.STRESS) {
      add(0.5, 0.5, 1, 0, lambda, u, force, matrix);
    }
  }

  /**
   * One quadrature point, at the share s of the width from the left and t of the height from below.
   */
  private void add(
      double s,
      double t,
      double share,
      double mu,
      double lambda,
      double[] u,
      double[] force,
      double @Nullable [] matrix) {
    boolean round = plane == Plane.AXISYMMETRIC;
    double radius = round ? left + s * width : 1;
    double weight = share * width * height * radius;
    double fxx = 1;
    double fxy = 0;
    double fyx = 0;
    double fyy = 1;
    double fzz = 1;
    for (int a = 0; a < Mesh.CORNERS; a++) {
      double horizontal = a % 2 == 1 ? s : 1 - s;
      double vertical = a < 2 ? t : 1 - t;
      dx[a] = (a % 2 == 1 ? vertical : -vertical) / width;
      dy[a] = (a < 2 ? horizontal : -horizontal) / height;
      hoop[a] = round ? horizontal * vertical / radius : 0;
      fxx += u[2 * a] * dx[a];
      fxy += u[2 * a] * dy[a];
      fyx += u[2 * a + 1] * dx[a];
      fyy += u[2 * a + 1] * dy[a];
      fzz += u[2 * a] * hoop[a];
    }
    double area = fxx * fyy - fxy * fyx;
    if (!(area > 0 && fzz > 0)) {
      throw new ArithmeticException("a cell is turned inside out");
    }
    double logJ = lambda == 0 ? 0 : Math.log(area * fzz);
    double p = lambda * logJ - mu;
    double slope = lambda;
    if (plane == Plane.STRESS) {
      double thickness = squaredThickness(logJ, lambda / mu);
      p = -mu * thickness;
      slope = 2 * mu * thickness * lambda / (2 * mu * thickness + lambda);
    }
    for (int a = 0; a < Mesh.CORNERS; a++) {
      byArea[2 * a] = (fyy * dx[a] - fyx * dy[a]) / area;
      byArea[2 * a + 1] = (fxx * dy[a] - fxy * dx[a]) / area;
      byHoop[2 * a] = hoop[a] / fzz;
      force[2 * a] +=
          weight
              * (mu * (fxx * dx[a] + fxy * dy[a] + fzz * hoop[a])
                  + p * (byArea[2 * a] + byHoop[2 * a]));
      force[2 * a + 1] += weight * (mu * (fyx * dx[a] + fyy * dy[a]) + p * byArea[2 * a + 1]);
    }
    if (matrix != null) {
      addStiffness(weight * mu, weight * p, weight * slope, matrix);
    }
  }

  /** The derivative of the forces; {@code slope} is that of p by ln J. */
  private void addStiffness(double mu, double p, double slope, double[] matrix) {
    for (int a = 0; a < Mesh.CORNERS; a++) {
      double ax = byArea[2 * a];
      double ay = byArea[2 * a + 1];
      double az = byHoop[2 * a];
      for (int b = 0; b < Mesh.CORNERS; b++) {
        double bx = byArea[2 * b];
        double by = byArea[2 * b + 1];
        double bz = byHoop[2 * b];
        double same = mu * (dx[a] * dx[b] + dy[a] * dy[b]);
        int at = 2 * a * SIZE + 2 * b;
        matrix[at] +=
            same + mu * hoop[a] * hoop[b] + slope * (ax + az) * (bx + bz) - p * (ax * bx + az * bz);
        matrix[at + 1] += slope * (ax + az) * by - p * ay * bx;
        matrix[at + SIZE] += slope * ay * (bx + bz) - p * ax * by;
        matrix[at + SIZE + 1] += same + (slope - p) * ay * by;
      }
    }
  }

  /** Solves μ(t − 1) + λ(ln A + ½ ln t) = 0 for t, the square of the thickness stretch. */
  private static double squaredThickness(double logArea, double lambdaOverMu) {
    double logT = -lambdaOverMu * logArea / (1 + lambdaOverMu / 2);
    while (true) {
      double t = Math.exp(logT);
      double step = (t - 1 + lambdaOverMu * (logArea + logT / 2)) / (t + lambdaOverMu / 2);
      if (!(Math.abs(step) > 1e-4)) {
        return t * (1 - step);
      }
      logT -= step;
    }
  }
}
