package org.palpate.diagnostics.importance;

import java.io.IOException;
import java.util.List;

/** The likelihood of some data, as a function of numbers whose prior is standard normal. */
public interface Likelihood {
  /**
   * A place at which the likelihood is known.
   *
   * @param id the likelihood's own number for this point
   * @param logLikelihood −∞ rules the point out
   */
  @SuppressWarnings("ArrayRecordComponent") // Points are never compared.
  record Point(int id, double[] z, double logLikelihood) {
    /** The logarithm of the prior's density here. */
    double logPrior() {
      double squares = 0;
      for (double value : z) {
        squares += value * value;
      }
      return -(squares + z.length * Math.log(2 * Math.PI)) / 2;
    }

    /** The logarithm of the posterior's density here, times the evidence. */
    double logPosterior() {
      return logLikelihood + logPrior();
    }
  }

  /** Works it out at each place, in parallel if it can, and returns the points in that order. */
  List<Point> at(List<double[]> places) throws IOException, InterruptedException;

  /** How many more places may be asked for. */
  int remaining();
}
