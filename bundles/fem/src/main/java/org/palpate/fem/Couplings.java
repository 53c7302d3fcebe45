package org.palpate.fem;

import java.util.Arrays;

/** The entries of a matrix that join a free unknown to a fixed one. */
final class Couplings {
  private int[] free = new int[64];
  private int[] fixed = new int[64];
  private double[] entries = new double[64];
  private int count;

  void clear() {
    count = 0;
  }

  void add(int freeUnknown, int fixedUnknown, double entry) {
    if (count == entries.length) {
      free = Arrays.copyOf(free, 2 * count);
      fixed = Arrays.copyOf(fixed, 2 * count);
      entries = Arrays.copyOf(entries, 2 * count);
    }
    free[count] = freeUnknown;
    fixed[count] = fixedUnknown;
    entries[count++] = entry;
  }

  /** Takes what the fixed entries of u exert, times a sign, off the free entries of the load. */
  void moveToLoad(double sign, double[] u, double[] load) {
    for (int i = 0; i < count; i++) {
      load[free[i]] -= sign * entries[i] * u[fixed[i]];
    }
  }
}
