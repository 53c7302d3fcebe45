package org.palpate.diagnostics.importance;

import java.util.List;
import org.palpate.diagnostics.importance.Likelihood.Point;

/**
 * A posterior as points with importance weights.
 *
 * @param drawn how many points were drawn for it, with those that were ruled out
 * @param logEvidence the logarithm of the likelihood's mean over the prior
 */
public record WeightedPoints(List<Point> points, Weights weights, int drawn, double logEvidence) {
  /** Weighs points that all came from one proposal. */
  static WeightedPoints from(Mixture proposal, List<Point> points) {
    Weights weights =
        Weights.ofLogs(
            points.stream()
                .mapToDouble(point -> point.logPosterior() - proposal.logDensity(point.z()))
                .toArray());
    return new WeightedPoints(
        List.copyOf(points), weights, points.size(), weights.logSum() - Math.log(points.size()));
  }

  /** The number of independent samples that the points are worth. */
  public double effectiveSize() {
    return weights.effectiveSize();
  }

  /** The standard error of the log evidence, as it would be for independent points. */
  public double logEvidenceError() {
    return Math.sqrt(Math.max(0, 1 / effectiveSize() - 1.0 / drawn));
  }
}
