package org.palpate.study.dataset;

import java.util.Arrays;
import java.util.OptionalDouble;

/** Tells sizes that break away from the others from the upper end of a heavy tail. */
final class SizeJumps {
  /** A smaller jump does no harm, and may well be real. */
  static final double LEAST_JUMP = 30;

  /** No real measurement is taken to be this many times larger than all the usual ones. */
  static final double HUGE_JUMP = 1e4;

  private static final double LARGEST_SHARE = 0.4;
  private static final int GAPS_BELOW = 20;

  /** A power-law tail has a gap of this many times the expected one about once in 10,000. */
  private static final double UNLIKELY_GAP = 12;

  /** In a power-law tail, the chance that the largest value passes the limit is exp(−this). */
  private static final double UNLIKELY_REACH = 7;

  private static final int FEWEST_RUNAWAYS = 3;

  private SizeJumps() {}

  /**
   * The size just below the lowest gap that no smooth tail explains.
   *
   * <p>Let g(k) be the logarithm of the kth largest size over the next one. In a power-law tail,
   * the products k·g(k) are independent and exponentially distributed with a common mean. Lighter
   * tails have smaller gaps at the top. So each product is compared with those just below it.
   */
  static OptionalDouble belowGap(double[] sizes) {
    double[] sorted = Arrays.stream(sizes).sorted().toArray();
    int n = sorted.length;
    for (int k = (int) (LARGEST_SHARE * n); k >= 1; k--) {
      if (sorted[n - k - 1] > 0 && sorted[n - k] >= LEAST_JUMP * sorted[n - k - 1]) {
        double sum = 0;
        int count = 0;
        for (int j = k + 1; j < n && count < GAPS_BELOW && sorted[n - j - 1] > 0; j++, count++) {
          sum += j * Math.log(sorted[n - j] / sorted[n - j - 1]);
        }
        if (count * k * Math.log(sorted[n - k] / sorted[n - k - 1]) > UNLIKELY_GAP * sum) {
          return OptionalDouble.of(sorted[n - k - 1]);
        }
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * The size at which the usual ones end, if several lie far beyond the power law that passes
   * through the quartiles. An unstable solver grows exponentially, and so leaves no gap.
   */
  static OptionalDouble belowRunaways(double[] sizes) {
    double[] sorted = Arrays.stream(sizes).sorted().toArray();
    int n = sorted.length;
    double upper = sorted[3 * n / 4];
    double exponent = Math.log(upper / sorted[n / 4]) / Math.log(3);
    double limit = upper * Math.max(HUGE_JUMP, Math.exp(exponent * (Math.log(n) + UNLIKELY_REACH)));
    return upper > 0 && sorted[n - FEWEST_RUNAWAYS] > limit
        ? OptionalDouble.of(upper * Math.max(LEAST_JUMP, Math.exp(exponent * Math.log(n) / 2)))
        : OptionalDouble.empty();
  }
}
