package org.palpate.diagnostics.importance;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.palpate.diagnostics.importance.Likelihood.Point;

/**
 * Every point that has been drawn, from whichever proposal. Each is weighted against the mixture of
 * all proposals (Cornuet et al. 2012, "Adaptive multiple importance sampling").
 */
final class PointPool {
  /** A point, and what the proposals so far say about its place. */
  static final class Entry {
    final Point point;
    private final double logPrior;

    /** ln Σ n q(z) over the proposals q, where each gave n points. */
    private double logCoverage = Double.NEGATIVE_INFINITY;

    private double highestLogDensity = Double.NEGATIVE_INFINITY;
    private StudentT densest;

    private Entry(Point point, StudentT prior) {
      this.point = point;
      logPrior = point.logPrior();
      densest = prior;
    }

    /** The distribution that has been densest here, whose shape is a first guess for a new one. */
    StudentT densest() {
      return densest;
    }

    private void cover(Batch batch) {
      double[] logs = new double[batch.logCounts.length + 1];
      logs[0] = logCoverage;
      for (int k = 1; k < logs.length; k++) {
        StudentT part = batch.proposal.parts().get(k - 1).distribution();
        double logDensity = part.logDensity(point.z());
        logs[k] = batch.logCounts[k - 1] + logDensity;
        if (logDensity > highestLogDensity) {
          highestLogDensity = logDensity;
          densest = part;
        }
      }
      logCoverage = Weights.logSumExp(logs);
    }
  }

  private static final class Batch {
    final Mixture proposal;
    final double[] logCounts;

    Batch(Mixture proposal, int count) {
      this.proposal = proposal;
      logCounts = proposal.parts().stream().mapToDouble(p -> Math.log(count * p.share())).toArray();
    }
  }

  private final Likelihood likelihood;
  private final StudentT prior;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Batch> batches = new ArrayList<>();
  private int drawn;

  PointPool(Likelihood likelihood, int dimension) {
    this.likelihood = likelihood;
    prior = StudentT.standardNormal(dimension);
  }

  /** Draws points from each source, as far as the budget allows, and returns them by source. */
  List<List<Point>> draw(List<SobolPoints.Source> sources, int wanted)
      throws IOException, InterruptedException {
    int each = Math.min(wanted, likelihood.remaining() / sources.size());
    List<Point> points =
        likelihood.at(
            sources.stream().flatMap(source -> Stream.generate(source::next).limit(each)).toList());
    List<List<Point>> bySource = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      bySource.add(points.subList(i * each, (i + 1) * each));
      add(sources.get(i).mixture(), each, bySource.get(i));
    }
    drawn += points.size();
    return bySource;
  }

  /** Adds {@code count} draws of a proposal. Those that are not listed have no weight. */
  void add(Mixture proposal, int count, List<Point> points) {
    if (count == 0) {
      return;
    }
    Batch batch = new Batch(proposal, count);
    entries.forEach(entry -> entry.cover(batch));
    batches.add(batch);
    for (Point point : points) {
      if (point.logLikelihood() > Double.NEGATIVE_INFINITY) {
        Entry entry = new Entry(point, prior);
        batches.forEach(entry::cover);
        entries.add(entry);
      }
    }
  }

  /** The points that are not ruled out, in the order of their drawing. */
  List<Entry> entries() {
    return entries;
  }

  List<Point> points() {
    return entries.stream().map(entry -> entry.point).toList();
  }

  /** How many points {@link #draw} has drawn. */
  int drawn() {
    return drawn;
  }

  /**
   * The weights for the prior times the likelihood to the power β. At β = 1 their sum estimates the
   * evidence.
   */
  Weights weights(double beta) {
    double[] logs = new double[entries.size()];
    for (int i = 0; i < logs.length; i++) {
      Entry entry = entries.get(i);
      logs[i] = beta * entry.point.logLikelihood() + entry.logPrior - entry.logCoverage;
    }
    return Weights.ofLogs(logs);
  }

  /** The largest β from {@code least} to 1 whose weights keep this effective size. */
  double temper(double least, double effectiveSize) {
    if (least == 1 || weights(1).effectiveSize() >= effectiveSize) {
      return 1;
    }
    double low = least;
    double high = 1;
    while (high > 1.02 * low) {
      double middle = Math.sqrt(low * high);
      if (weights(middle).effectiveSize() >= effectiveSize) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
