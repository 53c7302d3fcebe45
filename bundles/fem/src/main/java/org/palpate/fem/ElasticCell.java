package org.palpate.fem;

/**
 * The stiffness of a rectangular cell of unit thickness under σ = μ (2ε + r tr(ε) I), where the
 * shear modulus μ is given at the corners and r = λ/μ is constant. Its eight unknowns are the
 * rightward and the upward displacement of each of the {@link Mesh#CORNERS}.
 */
public final class ElasticCell {
  private static final int SIZE = 2 * Mesh.CORNERS;
  private static final double GAUSS = 0.5 / Math.sqrt(3);

  /** The stiffness is linear in the corners' moduli: these are its four coefficients. */
  private final double[][] byCorner = new double[Mesh.CORNERS][SIZE * SIZE];

  private ElasticCell() {}

  /** Two linear triangles, cut from the bottom left to the top right. */
  public static ElasticCell triangles(double width, double height, double lambdaOverMu) {
    double dx = 1 / width;
    double dy = 1 / height;
    double share = width * height / 6;
    ElasticCell cell = new ElasticCell();
    cell.add(
        new double[] {share, share, share, 0},
        new double[] {-dx, dx, 0, 0},
        new double[] {dy, 0, -dy, 0},
        1,
        lambdaOverMu);
    cell.add(
        new double[] {0, share, share, share},
        new double[] {0, 0, -dx, dx},
        new double[] {0, dy, 0, -dy},
        1,
        lambdaOverMu);
    return cell;
  }

  /** A bilinear quadrilateral, integrated exactly. It locks when λ is far above μ. */
  public static ElasticCell quad(double width, double height, double lambdaOverMu) {
    ElasticCell cell = new ElasticCell();
    for (double s : new double[] {0.5 - GAUSS, 0.5 + GAUSS}) {
      for (double t : new double[] {0.5 - GAUSS, 0.5 + GAUSS}) {
        cell.addBilinear(width, height, s, t, 0.25, 1, lambdaOverMu);
      }
    }
    return cell;
  }

  /**
   * A bilinear quadrilateral that resists only its mean change of volume (selective reduced
   * integration), so that it does not lock however large λ is.
   */
  public static ElasticCell lockingFreeQuad(double width, double height, double lambdaOverMu) {
    // A negative λ cannot lock, and is integrated with the shear term that outweighs it.
    ElasticCell cell = quad(width, height, Math.min(0, lambdaOverMu));
    cell.addBilinear(width, height, 0.5, 0.5, 1, 0, Math.max(0, lambdaOverMu));
    return cell;
  }

  /** Writes the 8 × 8 stiffness for the four corners' shear moduli into {@code matrix}, by rows. */
  public void stiffness(double[] shearModuli, double[] matrix) {
    double[] a = byCorner[0];
    double[] b = byCorner[1];
    double[] c = byCorner[2];
    double[] d = byCorner[3];
    double muA = shearModuli[0];
    double muB = shearModuli[1];
    double muC = shearModuli[2];
    double muD = shearModuli[3];
    for (int i = 0; i < SIZE * SIZE; i++) {
      matrix[i] = muA * a[i] + muB * b[i] + muC * c[i] + muD * d[i];
    }
  }

  /** A quadrature point at the share s of the width from the left, t of the height from below. */
  private void addBilinear(
      double width, double height, double s, double t, double weight, double mu, double lambda) {
    double area = weight * width * height;
    add(
        new double[] {
          area * (1 - s) * t, area * s * t, area * (1 - s) * (1 - t), area * s * (1 - t)
        },
        new double[] {-t / width, t / width, -(1 - t) / width, (1 - t) / width},
        new double[] {(1 - s) / height, s / height, -(1 - s) / height, -s / height},
        mu,
        lambda);
  }

  /** Adds Bᵀ D B at one point, from the shape functions' weighted values and their derivatives. */
  private void add(double[] weights, double[] dx, double[] dy, double mu, double lambda) {
    for (int corner = 0; corner < Mesh.CORNERS; corner++) {
      double[] k = byCorner[corner];
      double w = weights[corner];
      for (int a = 0; a < Mesh.CORNERS; a++) {
        for (int b = 0; b < Mesh.CORNERS; b++) {
          int at = 2 * a * SIZE + 2 * b;
          k[at] += w * ((lambda + 2 * mu) * dx[a] * dx[b] + mu * dy[a] * dy[b]);
          k[at + 1] += w * (lambda * dx[a] * dy[b] + mu * dy[a] * dx[b]);
          k[at + SIZE] += w * (lambda * dy[a] * dx[b] + mu * dx[a] * dy[b]);
          k[at + SIZE + 1] += w * ((lambda + 2 * mu) * dy[a] * dy[b] + mu * dx[a] * dx[b]);
        }
      }
    }
  }
}
