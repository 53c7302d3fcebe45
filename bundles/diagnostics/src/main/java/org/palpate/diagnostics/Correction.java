package org.palpate.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.palpate.api.FieldSpec;

/**
 * A way to read a scan that undoes a scanner's habit. The transposition comes before the flips.
 *
 * @param scale what the values are multiplied by, apart from their sign
 */
record Correction(
    double scale, boolean negate, boolean transpose, boolean flipRows, boolean flipColumns) {
  static final Correction NONE = new Correction(1, false, false, false, false);

  /** Every change of sign and orientation that keeps the scan's shape, the simplest first. */
  static List<Correction> turns(FieldSpec spec) {
    List<Correction> turns = new ArrayList<>();
    for (int bits = 0; bits < 16; bits++) {
      Correction turn =
          new Correction(1, (bits & 1) != 0, (bits & 4) != 0, (bits & 2) != 0, (bits & 8) != 0);
      if ((!turn.transpose || (spec.rows() == spec.columns() && spec.rows() > 1))
          && (!turn.flipRows || spec.rows() > 1)
          && (!turn.flipColumns || spec.columns() > 1)) {
        turns.add(turn);
      }
    }
    turns.sort(Comparator.comparingInt(Correction::steps));
    return turns;
  }

  Correction withScale(double other) {
    return new Correction(other, negate, transpose, flipRows, flipColumns);
  }

  /** How many separate mistakes it supposes. */
  int steps() {
    return (scale != 1 ? 1 : 0)
        + (negate ? 1 : 0)
        + (transpose ? 1 : 0)
        + (flipRows ? 1 : 0)
        + (flipColumns ? 1 : 0);
  }

  double[] apply(FieldSpec spec, double[] scan) {
    int rows = spec.rows();
    int columns = spec.columns();
    double factor = negate ? -scale : scale;
    double[] corrected = new double[scan.length];
    for (int start = 0; start < scan.length; start += spec.pixels()) {
      for (int row = 0; row < rows; row++) {
        int r = flipRows ? rows - 1 - row : row;
        for (int column = 0; column < columns; column++) {
          int c = flipColumns ? columns - 1 - column : column;
          int from = transpose ? c * columns + r : r * columns + c;
          corrected[start + row * columns + column] = factor * scan[start + from];
        }
      }
    }
    return corrected;
  }
}
