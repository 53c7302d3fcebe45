package org.palpate.opticnerve;

import org.palpate.fem.Mesh;

/**
 * A bilinear element for the scalar wave equation. Along each direction its weights are the mean of
 * the consistent (1/3, 1/6) and the lumped (1/2, 0) ones. Their errors in the wavenumber are
 * opposite, so a wave in a uniform medium is right to the fourth order.
 */
final class WaveCell {
  private static final double OWN = 5.0 / 12;
  private static final double OTHER = 1.0 / 12;

  private WaveCell() {}

  /** Writes ∫ (μ ∇u·∇v − inertia u v) over a rectangle into {@code matrix}, by rows. */
  static void matrix(double width, double height, double mu, double inertia, double[] matrix) {
    double x = mu * height / width;
    double y = mu * width / height;
    double mass = inertia * width * height;
    double own = OWN * (x + y) - OWN * OWN * mass;
    double beside = OTHER * y - OWN * x - OWN * OTHER * mass;
    double above = OTHER * x - OWN * y - OWN * OTHER * mass;
    double opposite = -OTHER * (x + y) - OTHER * OTHER * mass;
    for (int corner = 0; corner < Mesh.CORNERS; corner++) {
      int row = corner * Mesh.CORNERS;
      matrix[row + corner] = own;
      matrix[row + (corner ^ 1)] = beside;
      matrix[row + (corner ^ 2)] = above;
      matrix[row + (corner ^ 3)] = opposite;
    }
  }
}
