package org.palpate.diagnostics.importance;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.palpate.diagnostics.importance.Likelihood.Point;

/**
 * Finds a posterior and its evidence by adaptive importance sampling, in three steps.
 *
 * <ol>
 *   <li>Raise the likelihood's power β from 0 to 1, and at each step fit a mixture to the points so
 *       far and draw more from it.
 *   <li>Look for modes that were lost on the way, with a {@link ModeSearch}.
 *   <li>Draw fresh points from the last mixture until their effective size is enough. A mixture
 *       gives too small a weight to the points that it was fitted to, so the answer uses those
 *       earlier points only where that bias is negligible.
 * </ol>
 */
public final class AdaptiveSampler {
  private static final double SMALLEST_BETA = 1e-30;
  private static final int FRUITLESS_SEARCHES = 2;

  // The share of the posterior that may lie where the last mixture would hardly ever draw.
  private static final double MOST_MISSED = 0.01;

  // Reusing points biases the log evidence by about a mixture's unknowns over the effective size.
  private static final double NEGLIGIBLE_BIAS = 0.025;

  private final Likelihood likelihood;
  private final int dimension;
  private final RandomGenerator random;
  private final SobolPoints sobol;
  private final PointPool pool;
  private final Mixture prior;
  private Mixture fitted;
  private double beta = SMALLEST_BETA;
  private int known;

  // Multiplies the effective size that a fit needs.
  private double caution = 1;

  /** Prepares for one call of {@link #sample}. The dimension must be at least 1. */
  public AdaptiveSampler(Likelihood likelihood, int dimension, long seed) {
    this.likelihood = likelihood;
    this.dimension = dimension;
    random = new SplittableRandom(seed);
    sobol = new SobolPoints(dimension, random);
    pool = new PointPool(likelihood, dimension);
    prior = Mixture.of(StudentT.standardNormal(dimension));
    fitted = prior;
  }

  /** Starts from {@code count} draws of the prior. Those that are not listed have no weight. */
  public void startFrom(List<Point> points, int count) {
    pool.add(prior, count, points);
    known += count;
  }

  /**
   * Samples until the effective size is {@code wanted}. If the likelihood's budget ends first, the
   * answer uses every point so far. It is empty if all of them are ruled out.
   */
  public WeightedPoints sample(double wanted) throws IOException, InterruptedException {
    int first = Math.min(Math.max(128, 64 * dimension), 1 + likelihood.remaining() / 4);
    pool.draw(List.of(sobol.from(prior)), Math.max(0, first - known));
    while (pool.entries().isEmpty() && likelihood.remaining() > 0) {
      pool.draw(List.of(sobol.from(prior)), first);
    }
    adapt();
    ModeSearch search = new ModeSearch(likelihood, pool, sobol, dimension);
    for (int fruitless = 0; fruitless < FRUITLESS_SEARCHES && likelihood.remaining() > 0; ) {
      if (search.findsMoreThan(fitted.defensive())) {
        drawFromNewFit();
        adapt();
      } else {
        fruitless++;
      }
    }
    while (likelihood.remaining() > 0) {
      WeightedPoints fresh = drawFresh(wanted);
      if (fresh.effectiveSize() >= wanted && agreesWithPool(fresh)) {
        WeightedPoints all = allPoints();
        boolean better =
            all.effectiveSize()
                > Math.max(fresh.effectiveSize(), fitted.unknowns() / NEGLIGIBLE_BIAS);
        return better ? all : fresh;
      }
      fitted = fit();
    }
    return allPoints();
  }

  private WeightedPoints allPoints() {
    Weights weights = pool.weights(1);
    return new WeightedPoints(pool.points(), weights, known + pool.drawn(), weights.logSum());
  }

  /** False when the earlier points show a part of the posterior that the fresh ones lack. */
  private boolean agreesWithPool(WeightedPoints fresh) {
    return missedBy(fitted.defensive(), fresh) < MOST_MISSED
        && fresh.logEvidence() > pool.weights(1).logSum() - MOST_MISSED - fresh.logEvidenceError();
  }

  /** Goes on until the points so far are enough to fit a mixture to the posterior itself. */
  private void adapt() throws IOException, InterruptedException {
    while (likelihood.remaining() > 0) {
      double before = beta;
      beta = pool.temper(beta, sizeToFit());
      // Slow progress means that the mixture fits badly, and a finer one needs more points.
      boolean slow = beta < Math.min(1, before * (1 + 0.7 / Math.sqrt(dimension)));
      caution = slow ? caution * 1.2 : Math.max(1, caution / 1.2);
      if (beta == 1 && pool.weights(1).effectiveSize() >= 1.5 * sizeToFit()) {
        fitted = fit();
        return;
      }
      drawFromNewFit();
    }
  }

  private void drawFromNewFit() throws IOException, InterruptedException {
    fitted = fit();
    int count = Math.max((int) (2 * sizeToFit()), pool.drawn() / 16);
    pool.draw(List.of(sobol.from(fitted.defensive())), count);
  }

  private Mixture fit() {
    Weights weights = pool.weights(beta).clippedTo(sizeToFit());
    return new MixtureFit(pool.entries(), weights, random).best(fitted, random);
  }

  /** The effective size that a mixture like the present one needs to be fitted well. */
  private double sizeToFit() {
    double forOne = 20 + (4 + dimension / 4.0) * dimension;
    double forOthers = (fitted.parts().size() - 1) * (3 * dimension + 6);
    return Math.max(forOne + forOthers, Math.min(caution * forOne, pool.drawn() / 8.0));
  }

  /** Draws from the present mixture until that is enough, or starting over would be quicker. */
  private WeightedPoints drawFresh(double wanted) throws IOException, InterruptedException {
    SobolPoints.Source source = sobol.from(fitted.defensive());
    List<Point> points = new ArrayList<>();
    int count = (int) Math.ceil(wanted / 2);
    while (true) {
      points.addAll(pool.draw(List.of(source), count).get(0));
      WeightedPoints fresh = WeightedPoints.from(source.mixture(), points);
      if (fresh.effectiveSize() >= wanted || likelihood.remaining() == 0) {
        return fresh;
      }
      double toGo = points.size() * (wanted / Math.max(1, fresh.effectiveSize()) - 1);
      // A new mixture looks better than it is on the points that it was fitted to.
      if (toGo > 1.5 * wanted
          && points.size() >= pool.drawn() / 8
          && toGo > 1.3 * wanted / efficiency(fit().defensive())) {
        return fresh;
      }
      count = (int) Math.ceil(Math.min(1.05 * toGo + 8, Math.max(wanted, pool.drawn() / 8.0)));
    }
  }

  /** The effective size that a proposal would give for each point, judged by the points so far. */
  private double efficiency(Mixture proposal) {
    Weights weights = pool.weights(1);
    double sum = 0;
    for (int i = 0; i < weights.size(); i++) {
      if (weights.get(i) > 0) {
        sum += weights.get(i) * ratio(pool.entries().get(i).point, proposal, weights.logSum());
      }
    }
    return 1 / sum;
  }

  /** The share of the posterior at known places where one fresh point would outweigh many. */
  private double missedBy(Mixture proposal, WeightedPoints fresh) {
    Weights weights = pool.weights(1);
    double missed = 0;
    for (int i = 0; i < weights.size(); i++) {
      if (weights.get(i) > 0
          && ratio(pool.entries().get(i).point, proposal, weights.logSum())
              > fresh.drawn() / 25.0) {
        missed += weights.get(i);
      }
    }
    return missed;
  }

  /** The posterior's density over the proposal's. */
  private static double ratio(Point point, Mixture proposal, double logEvidence) {
    return Math.exp(point.logPosterior() - logEvidence - proposal.logDensity(point.z()));
  }
}
