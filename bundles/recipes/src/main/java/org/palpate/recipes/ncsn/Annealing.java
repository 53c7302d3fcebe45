package org.palpate.recipes.ncsn;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * Geometric noise levels for x in [0, 1], and the Langevin steps at each.
 *
 * @param largest σ₁
 * @param smallest σ_L
 * @param levels L
 * @param stepsPerLevel T
 * @param epsilon the step size at the last level
 */
public record Annealing(
    double largest, double smallest, int levels, int stepsPerLevel, double epsilon) {
  // In a few dimensions any two levels overlap, and the rule has no solution.
  private static final double WIDEST_RATIO = 1.2;
  private static final int GRID = 10_000;

  /** The fewest levels of which neighbours overlap by half, for an x of n values. */
  public static int levelsFor(double largest, double smallest, int n) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    UnivariateFunction excess =
        ratio -> {
          double shift = Math.sqrt(2.0 * n) * (ratio - 1);
          return normal.probability(shift - 3 * ratio, shift + 3 * ratio) - 0.5;
        };
    double ratio =
        excess.value(WIDEST_RATIO) >= 0
            ? WIDEST_RATIO
            : new BrentSolver(1e-10).solve(200, excess, 1, WIDEST_RATIO);
    return 1 + (int) Math.ceil(Math.log(largest / smallest) / Math.log(ratio));
  }

  /** The ε with which T steps bring a level's variance closest to that of the next. */
  public static double epsilonFor(double largest, double smallest, int levels, int stepsPerLevel) {
    double ratio = Math.pow(largest / smallest, 1.0 / (levels - 1));
    DoubleUnaryOperator miss =
        share -> {
          double q = 1 - share;
          double c = 2 * share / (1 - q * q);
          return Math.abs(Math.pow(q, 2.0 * stepsPerLevel) * (ratio * ratio - c) + c - 1);
        };
    double best =
        IntStream.range(1, GRID)
            .mapToObj(i -> Math.pow(1e-5, i / (double) GRID))
            .min(Comparator.comparingDouble(miss::applyAsDouble))
            .orElseThrow();
    return best * smallest * smallest;
  }

  /** The σ of a level, counted from 0 at the largest. */
  public double sigma(int level) {
    return largest * Math.pow(smallest / largest, level / (levels - 1.0));
  }
}
