package org.palpate.diagnostics.screen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.palpate.api.FieldSpec;

/**
 * A change of a scan's unit, sign or orientation. The transposition comes before the flips.
 *
 * @param scale what the values are multiplied by, apart from their sign
 * @param reversed the channel whose sign is reversed, or {@link #NO_CHANNEL} or {@link
 *     #ALL_CHANNELS}
 */
record Correction(
    double scale, int reversed, boolean transpose, boolean flipRows, boolean flipColumns) {
  static final int NO_CHANNEL = -2;
  static final int ALL_CHANNELS = -1;
  static final Correction NONE = new Correction(1, NO_CHANNEL, false, false, false);

  /** So few channels are components, of a vector or a complex number, each with its own sign. */
  private static final int MOST_COMPONENTS = 3;

  /** Every change of sign and orientation that keeps the scan's shape, the simplest first. */
  static List<Correction> turns(FieldSpec spec) {
    int channels = spec.channels().size();
    int components =
        spec.grid() != null && channels > 1 && channels <= MOST_COMPONENTS ? channels : 0;
    List<Correction> turns = new ArrayList<>();
    for (int bits = 0; bits < 8; bits++) {
      for (int reversed = NO_CHANNEL; reversed < components; reversed++) {
        turns.add(new Correction(1, reversed, (bits & 2) != 0, (bits & 1) != 0, (bits & 4) != 0));
      }
    }
    turns.removeIf(turn -> !turn.suits(spec));
    turns.sort(Comparator.comparingInt(Correction::steps));
    return turns;
  }

  Correction withScale(double other) {
    return new Correction(other, reversed, transpose, flipRows, flipColumns);
  }

  int sign(int channel) {
    return reversed == ALL_CHANNELS || reversed == channel ? -1 : 1;
  }

  /** How many separate mistakes it supposes. */
  int steps() {
    return (scale != 1 ? 1 : 0)
        + (reversed != NO_CHANNEL ? 1 : 0)
        + (transpose ? 1 : 0)
        + (flipRows ? 1 : 0)
        + (flipColumns ? 1 : 0);
  }

  double[] apply(FieldSpec spec, double[] scan) {
    int rows = spec.rows();
    int columns = spec.columns();

    double[] corrected = new double[scan.length];
    for (int start = 0; start < scan.length; start += spec.pixels()) {
      double factor = scale * sign(start / spec.pixels());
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

  private boolean suits(FieldSpec spec) {
    return (!transpose || (spec.rows() == spec.columns() && spec.rows() > 1))
        && (!flipRows || spec.rows() > 1)
        && (!flipColumns || spec.columns() > 1);
  }
}
