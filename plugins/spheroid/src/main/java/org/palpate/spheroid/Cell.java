package org.palpate.spheroid;

import java.util.List;

/** A nucleus and the cytoplasm around it, which reaches as far as its region of a power diagram. */
record Cell(Nucleus nucleus, double nucleusModulus, double cytoplasmModulus) {
  /** The modulus at a point of the spheroid; {@code bare} when there are no cells. */
  static double modulusAt(List<Cell> cells, double x, double y, double bare) {
    double least = Double.POSITIVE_INFINITY;
    double modulus = bare;
    for (Cell cell : cells) {
      double power = cell.nucleus.power(x, y);
      if (power < least) {
        least = power;
        modulus = power <= 0 ? cell.nucleusModulus : cell.cytoplasmModulus;
      }
    }
    return modulus;
  }
}
