package org.palpate.fem;

/**
 * A ring of rectangular section with bilinear displacements, radial first and then axial. All
 * figures are for one radian of it.
 *
 * <p>It resists only its mean change of volume (the B-bar method), so it does not lock as Poisson's
 * ratio nears ½.
 */
public final class AxisymmetricCell {
  private static final int SIZE = 2 * Mesh.CORNERS;
  private static final double[] GAUSS = {0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)};

  private final double[] deviatoric = new double[SIZE * SIZE];
  private final double[] swelling = new double[SIZE];
  private final double[] cornerVolumes = new double[Mesh.CORNERS];
  private final double volume;

  /** A ring whose inner face lies at the distance {@code inner} from the axis. */
  public AxisymmetricCell(double inner, double width, double height) {
    if (!(inner >= 0 && width > 0 && height > 0)) {
      throw new IllegalArgumentException("a ring needs a positive size, and lies beside its axis");
    }
    volume = (inner + width / 2) * width * height;
    for (double across : GAUSS) {
      for (double up : GAUSS) {
        integrate(across, up, inner + across * width, width, height);
      }
    }
  }

  /** The volume that a corner stands for: times a density, its lumped mass. */
  public double volume(int corner) {
    return cornerVolumes[corner];
  }

  /** Writes the stiffness as {@link GridCholesky.Cells} asks, for a shear and a bulk modulus. */
  public void stiffness(double shear, double bulk, double[] matrix) {
    for (int i = 0; i < SIZE; i++) {
      double pressure = bulk * swelling[i] / volume;
      for (int j = 0; j < SIZE; j++) {
        matrix[i * SIZE + j] = shear * deviatoric[i * SIZE + j] + pressure * swelling[j];
      }
    }
  }

  private void integrate(double across, double up, double r, double width, double height) {
    double weight = r * width * height / 4;
    Strain[] strains = new Strain[SIZE];
    for (int corner = 0; corner < Mesh.CORNERS; corner++) {
      boolean outer = (corner & 1) == 1;
      boolean top = corner < 2;
      double radial = outer ? across : 1 - across;
      double axial = top ? up : 1 - up;
      double byR = (outer ? axial : -axial) / width;
      double byZ = (top ? radial : -radial) / height;
      strains[2 * corner] = new Strain(byR, 0, radial * axial / r, byZ / 2);
      strains[2 * corner + 1] = new Strain(0, byZ, 0, byR / 2);
      cornerVolumes[corner] += weight * radial * axial;
    }
    for (int i = 0; i < SIZE; i++) {
      swelling[i] += weight * strains[i].trace();
      for (int j = 0; j < SIZE; j++) {
        deviatoric[i * SIZE + j] += weight * 2 * strains[i].deviatoricProduct(strains[j]);
      }
    }
  }

  private record Strain(double rr, double zz, double hoop, double rz) {
    double trace() {
      return rr + zz + hoop;
    }

    double deviatoricProduct(Strain other) {
      double product = rr * other.rr + zz * other.zz + hoop * other.hoop + 2 * rz * other.rz;
      return product - trace() * other.trace() / 3;
    }
  }
}
