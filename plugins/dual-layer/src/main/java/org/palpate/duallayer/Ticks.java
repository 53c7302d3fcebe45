package org.palpate.duallayer;

import java.util.Arrays;

/** The mesh lines along one axis: those of the field's pixels, and like ones beyond the field. */
final class Ticks {
  /** A point within a cell, {@code share} of the way through it. */
  record Place(int cell, double share) {}

  private final double[] sizes;
  private final double[] lines;

  /**
   * Divides an axis into the part before the field, the field's own cells, and the part after.
   *
   * @param refine into how many each of those cells is cut
   */
  Ticks(double before, int cells, double spacing, double after, int refine) {
    int leading = (int) Math.round(before / spacing);
    int trailing = (int) Math.round(after / spacing);
    double[] coarse = new double[leading + cells + trailing];
    Arrays.setAll(
        coarse,
        i -> i < leading ? before / leading : i < leading + cells ? spacing : after / trailing);
    // A sliver of a cell would dictate the time step, so its neighbour takes it in.
    coarse[0] += leading == 0 ? before : 0;
    coarse[coarse.length - 1] += trailing == 0 ? after : 0;
    sizes = new double[coarse.length * refine];
    lines = new double[sizes.length + 1];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = coarse[i / refine] / refine;
      lines[i + 1] = lines[i] + sizes[i];
    }
  }

  int cells() {
    return sizes.length;
  }

  double line(int index) {
    return lines[index];
  }

  double size(int cell) {
    return sizes[cell];
  }

  double centre(int cell) {
    return lines[cell] + sizes[cell] / 2;
  }

  Place locate(double position) {
    int found = Arrays.binarySearch(lines, position);
    int cell = Math.max(0, Math.min(sizes.length - 1, found >= 0 ? found : -found - 2));
    return new Place(cell, (position - lines[cell]) / sizes[cell]);
  }
}
