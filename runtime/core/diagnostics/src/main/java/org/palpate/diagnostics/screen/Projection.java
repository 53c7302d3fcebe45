package org.palpate.diagnostics.screen;

import java.util.Arrays;
import org.palpate.diagnostics.PrincipalAxes;

/**
 * A tiled scan, split into its part along some axes and the rest, over the measured tiles only.
 *
 * <p>With the axes as the columns of B and the measured shares in W, let RᵀR = BᵀWB and z =
 * R⁻ᵀBᵀWy. The squared weighted distance from y to any point Bc is then |z − Rc|² plus the rest,
 * and independent noise gives every entry of z the same variance, wherever the holes are.
 */
final class Projection {
  /** Keeps R regular when the holes hide an axis altogether. */
  private static final double RIDGE = 1e-5;

  private final Tiles scan;
  private final boolean whole;
  private final double[][] r;
  private final double[] z;
  private final double rest;
  private final int restCount;

  Projection(Tiles scan, double[][] axes) {
    this.scan = scan;
    double[] weighted = weigh(scan.values(), scan);
    whole = Arrays.stream(scan.measured()).allMatch(share -> share == 1);
    z = Arrays.stream(axes).mapToDouble(axis -> PrincipalAxes.dot(axis, weighted)).toArray();
    r = whole ? new double[0][] : factor(scan, axes);
    for (int k = 0; k < r.length; k++) {
      z[k] /= r[k][k];
      for (int later = k + 1; later < z.length; later++) {
        z[later] -= r[k][later] * z[k];
      }
    }
    restCount = Math.max(0, scan.present() - axes.length);
    rest = Math.max(0, PrincipalAxes.dot(weighted, scan.values()) - PrincipalAxes.dot(z, z));
  }

  /** Entry k of z. */
  double along(int k) {
    return z[k];
  }

  /** Entry k of z − Rc. */
  double offset(int k, double[] c) {
    if (whole) {
      return z[k] - c[k];
    }
    double[] row = r[k];
    double offset = z[k];
    for (int j = k; j < c.length; j++) {
      offset -= row[j] * c[j];
    }
    return offset;
  }

  /** The weighted dot product of its rest with that of another, which has the same holes. */
  double restDot(Projection other) {
    return PrincipalAxes.dot(weigh(scan.values(), scan), other.scan.values())
        - PrincipalAxes.dot(z, other.z);
  }

  /** The degrees of freedom that the axes leave over. */
  int restCount() {
    return restCount;
  }

  /** The mean square of the rest, for each degree of freedom. */
  double restVariance() {
    return restCount == 0 ? 0 : rest / restCount;
  }

  private static double[] weigh(double[] values, Tiles scan) {
    double[] weighted = new double[values.length];
    Arrays.setAll(weighted, i -> values[i] * scan.measured()[i]);
    return weighted;
  }

  /** Cholesky's factor, with its pivots kept above zero. */
  private static double[][] factor(Tiles scan, double[][] axes) {
    double[][] r = new double[axes.length][axes.length];
    for (int k = 0; k < axes.length; k++) {
      double[] weighted = weigh(axes[k], scan);
      for (int j = k; j < axes.length; j++) {
        double entry = PrincipalAxes.dot(weighted, axes[j]);
        for (int earlier = 0; earlier < k; earlier++) {
          entry -= r[earlier][k] * r[earlier][j];
        }
        r[k][j] = j == k ? Math.sqrt(Math.max(0, entry) + RIDGE) : entry / r[k][k];
      }
    }
    return r;
  }
}
