package org.palpate.study.anysize;

import java.util.List;
import org.palpate.api.Grid;

/**
 * The image that the network works on, in which a scan lies with a rim of 3 to 6 pixels in all. The
 * network's patches keep their places, so moving the scan within the rim moves them over the scan.
 *
 * @param top the rim above the scan
 */
record Canvas(int rows, int columns, int top, int left) {
  static final int PATCH = 4;
  static final int LEAST_RIM = PATCH - 1;

  /** The side of the canvas for a scan with so many points. */
  static int sideFor(int points) {
    return (points + LEAST_RIM + PATCH - 1) / PATCH * PATCH;
  }

  /** Maps on a scan's grid, with zeros around them. */
  float[] holding(List<double[]> maps, Grid grid) {
    float[] image = new float[maps.size() * rows * columns];
    for (int channel = 0; channel < maps.size(); channel++) {
      double[] map = maps.get(channel);
      for (int row = 0; row < grid.rows(); row++) {
        int start = (channel * rows + top + row) * columns + left;
        for (int column = 0; column < grid.columns(); column++) {
          image[start + column] = (float) map[row * grid.columns() + column];
        }
      }
    }
    return image;
  }

  /** Where a pixel of a scan with so many columns lies. */
  int place(int pixel, int scanColumns) {
    return (top + pixel / scanColumns) * columns + left + pixel % scanColumns;
  }
}
