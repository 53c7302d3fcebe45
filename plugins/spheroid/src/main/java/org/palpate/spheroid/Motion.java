package org.palpate.spheroid;

import java.util.Arrays;

/** The solved displacements of a block. */
@SuppressWarnings("ArrayRecordComponent")
record Motion(GradedAxis down, GradedAxis across, double[] nodal) {
  static final int HORIZONTAL = 0;
  static final int VERTICAL = 1;

  /** One component, row by row, at these distances from the block's top and left edges. */
  double[] at(int component, double[] depths, double[] distances) {
    int[] columns = Arrays.stream(distances).mapToInt(across::cellAt).toArray();
    int perRow = 2 * (across.cells() + 1);
    double[] values = new double[depths.length * distances.length];
    for (int i = 0; i < depths.length; i++) {
      int row = down.cellAt(depths[i]);
      double t = down.share(row, depths[i]);
      for (int j = 0; j < distances.length; j++) {
        double s = across.share(columns[j], distances[j]);
        int above = row * perRow + 2 * columns[j] + component;
        int below = above + perRow;
        values[i * distances.length + j] =
            (1 - t) * ((1 - s) * nodal[above] + s * nodal[above + 2])
                + t * ((1 - s) * nodal[below] + s * nodal[below + 2]);
      }
    }
    return values;
  }
}
