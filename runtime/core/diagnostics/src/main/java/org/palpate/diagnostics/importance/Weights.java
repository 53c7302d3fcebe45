package org.palpate.diagnostics.importance;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The importance weights of some points. They add up to 1, unless every one of them is 0. */
public final class Weights {
  private final double[] shares;
  private final double logSum;

  private Weights(double[] shares, double logSum) {
    this.shares = shares;
    this.logSum = logSum;
  }

  /** Normalizes weights that are given as logarithms. */
  public static Weights ofLogs(double[] logs) {
    double logSum = logSumExp(logs);
    double[] shares = new double[logs.length];
    if (logSum > Double.NEGATIVE_INFINITY) {
      Arrays.setAll(shares, i -> Math.exp(logs[i] - logSum));
    }
    return new Weights(shares, logSum);
  }

  /** ln Σ exp(x), without overflow. */
  static double logSumExp(double... logs) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    if (largest == Double.NEGATIVE_INFINITY) {
      return largest;
    }
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - largest);
    }
    return largest + Math.log(sum);
  }

  /** The number of points. */
  public int size() {
    return shares.length;
  }

  /** One point's share of the whole weight. */
  public double get(int point) {
    return shares[point];
  }

  /** The logarithm of the sum of the weights as they were given. */
  public double logSum() {
    return logSum;
  }

  /** (Σw)² / Σw², the number of independent samples that the points are worth. */
  public double effectiveSize() {
    return effectiveSize(1);
  }

  private double effectiveSize(double cap) {
    double sum = 0;
    double squares = 0;
    for (double share : shares) {
      double capped = Math.min(1, share / cap);
      sum += capped;
      squares += capped * capped;
    }
    return squares == 0 ? 0 : sum * sum / squares;
  }

  /** The same weights, with the largest ones cut down until the effective size is {@code size}. */
  Weights clippedTo(double size) {
    if (effectiveSize() >= size) {
      return this;
    }
    double low = -600;
    double high = 0;
    while (high - low > 0.01) {
      double middle = (low + high) / 2;
      if (effectiveSize(Math.exp(middle)) >= size) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double logCap = low;
    return ofLogs(Arrays.stream(shares).map(w -> Math.min(logCap, Math.log(w))).toArray());
  }

  /**
   * Picks points in proportion to their weights, and returns them in random order. The resampling
   * is systematic, so each point comes up within one of its expected number of times.
   */
  public int[] resample(int count, RandomGenerator random) {
    int[] picked = new int[count];
    double offset = random.nextDouble();
    int last = shares.length - 1;
    while (last > 0 && shares[last] == 0) {
      last--;
    }
    int point = 0;
    double below = shares[0];
    for (int i = 0; i < count; i++) {
      while (below <= (i + offset) / count && point < last) {
        below += shares[++point];
      }
      int place = random.nextInt(i + 1);
      picked[i] = picked[place];
      picked[place] = point;
    }
    return picked;
  }
}
