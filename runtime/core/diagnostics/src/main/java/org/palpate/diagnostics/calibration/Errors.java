package org.palpate.diagnostics.calibration;

import org.apache.commons.math3.stat.StatUtils;

/** The errors of posterior means, beside those that the samples predict. */
final class Errors {
  private double squaredErrors;
  private double predicted;
  private long count;

  void add(double truth, double[] samples) {
    double mean = StatUtils.mean(samples);
    squaredErrors += (mean - truth) * (mean - truth);
    // The mean of finitely many samples has an error of its own.
    predicted += StatUtils.variance(samples, mean) * (1 + 1.0 / samples.length);
    count++;
  }

  double error() {
    return rootMean(squaredErrors);
  }

  double spread() {
    return rootMean(predicted);
  }

  private double rootMean(double sum) {
    return sum < Double.MAX_VALUE ? Math.sqrt(sum / Math.max(1, count)) : Double.MAX_VALUE;
  }
}
