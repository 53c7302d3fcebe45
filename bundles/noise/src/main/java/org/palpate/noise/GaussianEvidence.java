package org.palpate.noise;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The density of n independent normal residuals with the sum of squares S, averaged over their
 * level: log ∫ (2πσ²)^(−n/2) exp(−S / 2σ²) p(σ) dσ.
 *
 * <p>The integrand's peak is only 1/√(2n) wide in log σ, and may lie anywhere. So the level's
 * quantiles are cut into panels of that width, with two Gauss points each, and a call sums those
 * around the peak.
 */
final class GaussianEvidence {
  private static final double GAUSS = 0.5 / Math.sqrt(3);
  private static final double SMALLEST_PANEL = 0x1p-30;

  /** A term this far below the sum, in its logarithm, no longer counts. */
  private static final double NEGLIGIBLE = 16;

  private final double[] logSigmas;
  private final double[] halfPrecisions;
  private final double[] logWeights;

  /** Prepares for scans of up to {@code size} values. */
  GaussianEvidence(Level level, int size) {
    DoubleStream.Builder sigmas = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    if (level.distribution().isConstant()) {
      sigmas.add(level.quantile(0.5));
      weights.add(1);
    } else {
      double widest = Math.exp(Math.min(0.2, 1 / Math.sqrt(2.0 * size)));
      addPanels(level, 0, 1, widest, sigmas, weights);
    }
    logSigmas = sigmas.build().map(Math::log).toArray();
    halfPrecisions = Arrays.stream(logSigmas).map(log -> Math.exp(-2 * log) / 2).toArray();
    logWeights = weights.build().map(Math::log).toArray();
  }

  double logDensity(double sumOfSquares, int count) {
    if (count == 0) {
      return 0;
    }
    int found = Arrays.binarySearch(logSigmas, Math.log(sumOfSquares / count) / 2);
    int peak = Math.min(found >= 0 ? found : -found - 1, logSigmas.length - 1);
    if (peak > 0 && atLevel(peak - 1, sumOfSquares, count) > atLevel(peak, sumOfSquares, count)) {
      peak--;
    }
    double highest = atLevel(peak, sumOfSquares, count);
    if (!Double.isFinite(highest)) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = Math.exp(logWeights[peak]);
    double cutoff = logWeights[peak] - NEGLIGIBLE;
    for (int step = -1; step <= 1; step += 2) {
      for (int i = peak + step; i >= 0 && i < logSigmas.length; i += step) {
        double fall = atLevel(i, sumOfSquares, count) - highest;
        if (fall < cutoff) {
          break;
        }
        sum += Math.exp(fall + logWeights[i]);
      }
    }
    return highest + Math.log(sum) - count * Math.log(2 * Math.PI) / 2;
  }

  private double atLevel(int node, double sumOfSquares, int count) {
    return -count * logSigmas[node] - sumOfSquares * halfPrecisions[node];
  }

  private static void addPanels(
      Level level,
      double from,
      double to,
      double widest,
      DoubleStream.Builder sigmas,
      DoubleStream.Builder weights) {
    double middle = (from + to) / 2;
    double share = to - from;
    // A scan beyond the level's range puts all the weight at its very end.
    boolean coarse = from == 0 || to == 1 || level.quantile(to) > widest * level.quantile(from);
    if (coarse && share > SMALLEST_PANEL) {
      addPanels(level, from, middle, widest, sigmas, weights);
      addPanels(level, middle, to, widest, sigmas, weights);
      return;
    }
    for (double at : new double[] {middle - GAUSS * share, middle + GAUSS * share}) {
      double sigma = level.quantile(at);
      if (sigma > 0) {
        sigmas.add(sigma);
        weights.add(share / 2);
      }
    }
  }
}
