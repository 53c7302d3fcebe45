package org.palpate.diagnostics.importance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/**
 * The posterior of one scan by self-normalized importance sampling: draws from the prior, each
 * weighted by its likelihood. Memory does not grow with the number of draws. Not thread-safe.
 */
public final class ImportanceSampler {
  /** A weight this far, in its logarithm, below the largest is lost in the rounding of a sum. */
  private static final double NEGLIGIBLE = -37;

  private final FieldSpec field;
  private final int keep;
  private final SplittableRandom random;
  private final double[] mean;
  private final double[] variance;
  private final List<Field> kept = new ArrayList<>();

  /** Weights are relative to the largest so far, so that they neither overflow nor all vanish. */
  private double largestLogWeight = Double.NEGATIVE_INFINITY;

  private double sumOfWeights;
  private double sumOfSquaredWeights;

  /** A sampler that has seen no draw, and will give {@code keep} samples. */
  public ImportanceSampler(FieldSpec field, int keep, long seed) {
    if (keep < 0) {
      throw new IllegalArgumentException("cannot keep " + keep + " samples");
    }
    this.field = field;
    this.keep = keep;
    this.random = new SplittableRandom(seed);
    this.mean = new double[field.size()];
    this.variance = new double[field.size()];
  }

  /**
   * Takes in one draw from the prior.
   *
   * @param logLikelihood of the scan given this draw, up to a constant; −∞ rules the draw out
   */
  public void add(Field draw, double logLikelihood) {
    if (!(logLikelihood < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("a log-likelihood cannot be " + logLikelihood);
    }
    if (draw.size() != mean.length) {
      throw new IllegalArgumentException(
          "a draw has " + draw.size() + " values, not " + mean.length);
    }
    if (logLikelihood == Double.NEGATIVE_INFINITY
        || logLikelihood - largestLogWeight < NEGLIGIBLE) {
      return;
    }
    if (logLikelihood > largestLogWeight) {
      double shrink = Math.exp(largestLogWeight - logLikelihood);
      sumOfWeights *= shrink;
      sumOfSquaredWeights *= shrink * shrink;
      largestLogWeight = logLikelihood;
    }
    double weight = Math.exp(logLikelihood - largestLogWeight);
    sumOfWeights += weight;
    sumOfSquaredWeights += weight * weight;
    double share = weight / sumOfWeights;
    updateMoments(draw, share);
    resample(draw, share);
  }

  /** The weighted mean. Needs an effective sample size above 0. */
  public Field mean() {
    requireDraws();
    return Field.of(field, mean);
  }

  /** The weighted standard deviation. Needs an effective sample size above 0. */
  public Field std() {
    requireDraws();
    return Field.generate(field, i -> Math.sqrt(variance[i]));
  }

  /** (Σw)² / Σw²: how many independent samples the draws are worth; 0 if none has any weight. */
  public double effectiveSampleSize() {
    return sumOfWeights == 0 ? 0 : sumOfWeights * sumOfWeights / sumOfSquaredWeights;
  }

  /** Draws picked by weight, with replacement. Needs an effective sample size above 0. */
  public List<Field> samples() {
    requireDraws();
    return List.copyOf(kept);
  }

  private void updateMoments(Field draw, double share) {
    for (int i = 0; i < mean.length; i++) {
      double step = draw.get(i) - mean[i];
      mean[i] += share * step;
      variance[i] = (1 - share) * (variance[i] + share * step * step);
    }
  }

  /** Each place takes the draw with probability {@code share}; the gaps between are geometric. */
  private void resample(Field draw, double share) {
    if (kept.isEmpty()) {
      kept.addAll(Collections.nCopies(keep, draw));
      return;
    }
    double rate = -Math.log1p(-share);
    double place = Math.floor(random.nextExponential() / rate);
    while (place < keep) {
      kept.set((int) place, draw);
      place += 1 + Math.floor(random.nextExponential() / rate);
    }
  }

  private void requireDraws() {
    if (sumOfWeights == 0) {
      throw new IllegalStateException("no draw has a likelihood above zero");
    }
  }
}
