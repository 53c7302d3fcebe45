package org.palpate.study.encoding;

/** The running mean and variance of each entry of a vector (Welford 1962). NaN is skipped. */
public final class Moments {
  private final int[] count;
  private final double[] mean;
  private final double[] squares;

  /** For vectors of this length. */
  public Moments(int size) {
    count = new int[size];
    mean = new double[size];
    squares = new double[size];
  }

  /** Takes in one more vector. */
  public void add(double[] values) {
    for (int i = 0; i < mean.length; i++) {
      if (!Double.isNaN(values[i])) {
        double step = values[i] - mean[i];
        mean[i] += step / ++count[i];
        squares[i] += step * (values[i] - mean[i]);
      }
    }
  }

  /** How many values an entry has had. */
  public int count(int entry) {
    return count[entry];
  }

  /** An entry's mean. */
  public double mean(int entry) {
    return mean[entry];
  }

  /** An entry's variance, dividing by the count as NumPy does. */
  public double variance(int entry) {
    return count[entry] == 0 ? 0 : squares[entry] / count[entry];
  }
}
