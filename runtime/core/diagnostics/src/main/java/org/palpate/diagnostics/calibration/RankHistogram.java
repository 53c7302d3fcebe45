package org.palpate.diagnostics.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.palpate.diagnostics.calibration.CalibrationResult.Coverage;

/**
 * A histogram of ranks for each case. The ranks within a case may depend on each other in any way:
 * sampling errors come from the scatter between cases.
 */
final class RankHistogram {
  /** A coverage or a mean rank this close to its ideal passes, however many cases there are. */
  static final double MARGIN = 0.05;

  /** The ends of every interval that is tested fall on the edges of these. */
  private static final int BINS = 40;

  private static final int SHOWN_BINS = 20;
  private static final double[] LEVELS = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95};

  /** A few cases can agree by chance, so this many with the largest variance are counted in. */
  private static final int IMAGINED_CASES = 6;

  private final List<double[]> histograms = new ArrayList<>();

  /** Adds one case, unless it has no ranks. */
  void add(List<Rank> ranks) {
    if (!ranks.isEmpty()) {
      double[] bins = new double[BINS];
      ranks.forEach(rank -> rank.addTo(bins));
      histograms.add(Arrays.stream(bins).map(count -> count / ranks.size()).toArray());
    }
  }

  int cases() {
    return histograms.size();
  }

  List<Double> histogram() {
    int width = BINS / SHOWN_BINS;
    return IntStream.range(0, histograms.isEmpty() ? 0 : SHOWN_BINS)
        .mapToObj(bin -> mean(bins -> Arrays.stream(bins, bin * width, (bin + 1) * width).sum()))
        .toList();
  }

  /** The coverage of central intervals, allowing {@code z} standard errors. */
  List<Coverage> central(double z) {
    return levels().stream().map(level -> coverage((1 - level) / 2, level, z)).toList();
  }

  /** The coverage of regions that grow from the lowest rank. */
  List<Coverage> cumulative(double z) {
    return levels().stream().map(level -> coverage(0, level, z)).toList();
  }

  double meanRank() {
    return histograms.isEmpty() ? 0.5 : mean(RankHistogram::meanRankOf);
  }

  boolean isBiased(double z) {
    return !histograms.isEmpty()
        && Math.abs(meanRank() - 0.5)
            > Math.max(MARGIN, z * Math.sqrt(varianceOfMean(RankHistogram::meanRankOf, 1 / 12.0)));
  }

  private List<Double> levels() {
    return histograms.isEmpty() ? List.of() : Arrays.stream(LEVELS).boxed().toList();
  }

  private Coverage coverage(double start, double level, double z) {
    int from = (int) Math.round(start * BINS);
    int to = (int) Math.round((start + level) * BINS);
    ToDoubleFunction<double[]> covered = bins -> Arrays.stream(bins, from, to).sum();
    double single = level * (1 - level);
    // Cases that all happen to be covered do not scatter, though a right sampler's would.
    double within = mean(bins -> covered.applyAsDouble(bins) * (1 - covered.applyAsDouble(bins)));
    double trials = single / Math.max(varianceOfMean(covered, single), (single - within) / cases());
    return new Coverage(
        level,
        Math.min(1, mean(covered)),
        Math.max(0, Math.min(level - MARGIN, bound(level, 0, trials, z) - 0.5 / trials)),
        Math.min(1, Math.max(level + MARGIN, bound(level, 1, trials, z) + 0.5 / trials)));
  }

  /** Where the binomial deviance reaches z², which unlike ±z errors respects the skew. */
  private static double bound(double level, double end, double trials, double z) {
    UnivariateFunction excess =
        p -> 2 * trials * (entropy(p, level) + entropy(1 - p, 1 - level)) - z * z;
    return excess.value(end) <= 0
        ? end
        : new BisectionSolver().solve(100, excess, Math.min(level, end), Math.max(level, end));
  }

  private static double entropy(double p, double q) {
    return p <= 0 ? 0 : p * Math.log(p / q);
  }

  /** With a right sampler, no case scatters more than a single rank, which has {@code largest}. */
  private double varianceOfMean(ToDoubleFunction<double[]> measure, double largest) {
    double mean = mean(measure);
    double scatter = cases() * mean(bins -> Math.pow(measure.applyAsDouble(bins) - mean, 2));
    double variance = (scatter + IMAGINED_CASES * largest) / (cases() - 1 + IMAGINED_CASES);
    return Math.min(largest, variance) / cases();
  }

  private double mean(ToDoubleFunction<double[]> measure) {
    return histograms.stream().mapToDouble(measure).average().orElse(0);
  }

  private static double meanRankOf(double[] bins) {
    return IntStream.range(0, BINS).mapToDouble(bin -> bins[bin] * (bin + 0.5) / BINS).sum();
  }
}
