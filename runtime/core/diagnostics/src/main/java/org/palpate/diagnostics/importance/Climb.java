package org.palpate.diagnostics.importance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.palpate.diagnostics.importance.Likelihood.Point;

/** Follows one slope of the posterior to its peak, with a simple evolution strategy. */
final class Climb {
  private static final int MOST_STEPS = 40;

  // A peak whose density is this far below the highest, in the logarithm, holds no weight.
  private static final double NEGLIGIBLE = 15;

  private final int dimension;
  private StudentT proposal;
  private List<Point> best;
  private double slope;
  private int steps;

  /**
   * Starts at a point that is better than all its neighbours.
   *
   * @param reach their distance
   * @param slope by how much their log density is lower
   */
  Climb(Point start, double reach, double slope) {
    dimension = start.z().length;
    proposal = StudentT.round(start.z(), reach * reach / (4 * dimension));
    best = List.of(start);
    this.slope = slope;
  }

  static int pointsPerStep(int dimension) {
    return 6 + 4 * dimension;
  }

  Point top() {
    return best.get(0);
  }

  StudentT proposal() {
    return proposal;
  }

  /** The gap to the highest known density, as a multiple of the local slope. */
  double gapTo(double highest) {
    return (highest - NEGLIGIBLE - top().logPosterior()) / slope;
  }

  /**
   * True while it is not at a peak, and its slope could still lead to one that matters. On a smooth
   * peak, the height that is left is about as large as the differences between nearby points.
   */
  boolean isPromising(double highest) {
    return steps < MOST_STEPS && slope > 1 + dimension / 2.0 && gapTo(highest) < 2 + dimension;
  }

  /** Moves towards the best of the points that its proposal gave. */
  void step(List<Point> drawn) {
    steps++;
    List<Point> ranked = new ArrayList<>(best);
    ranked.addAll(drawn);
    ranked.sort(Comparator.comparingDouble(Point::logPosterior).reversed());
    ranked.removeIf(point -> point.logLikelihood() == Double.NEGATIVE_INFINITY);
    best = List.copyOf(ranked.subList(0, Math.min(ranked.size(), 2 + dimension)));
    slope = top().logPosterior() - ranked.get(ranked.size() * 2 / 3).logPosterior();
    double[] from = proposal.mean();
    double[] mean = new double[dimension];
    double[][] scale = new double[dimension][dimension];
    for (int a = 0; a < dimension; a++) {
      for (Point point : best) {
        mean[a] += point.z()[a] / best.size();
        for (int b = 0; b <= a; b++) {
          // Measured from the old mean, the spread grows along the direction of travel.
          double product = (point.z()[a] - from[a]) * (point.z()[b] - from[b]);
          scale[a][b] += (0.6 * product + 0.3 * proposal.scale(a, b)) / best.size();
        }
      }
    }
    proposal = new StudentT(mean, scale);
  }
}
