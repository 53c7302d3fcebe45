package org.palpate.api;

import java.util.Arrays;

/** Medians of measurements, which a few wild or missing values do not move. */
public final class Medians {
  private Medians() {}

  /** The median of the values that are not NaN, in linear time; NaN if there are none. */
  public static double of(double[] values) {
    double[] known = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        known[count++] = value;
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    double upper = select(known, count, count / 2);
    // The mean of both middle values changes its sign with theirs, which symmetries rely on.
    return count % 2 == 1
        ? upper
        : (upper + Arrays.stream(known, 0, count / 2).max().orElseThrow()) / 2;
  }

  /** Hoare's selection, which leaves no larger value before the one of this rank. */
  private static double select(double[] values, int count, int rank) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      double pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (pivot < values[j]) {
          j--;
        }
        if (i <= j) {
          double moved = values[i];
          values[i++] = values[j];
          values[j--] = moved;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return values[rank];
  }
}
