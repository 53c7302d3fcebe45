package org.palpate.diagnostics.calibration;

/**
 * Where a truth lies among its samples, on a scale from 0 to 1.
 *
 * <p>If the sampler is right, the truth is one more sample, and each of the n + 1 places is as
 * likely as any other. Spreading it evenly over its place, and over those of the samples that it
 * ties with, makes the rank uniform for any n, and for discrete values too.
 */
record Rank(double from, double to) {
  static Rank of(double truth, double[] samples, double tolerance) {
    int below = 0;
    int above = 0;
    for (double sample : samples) {
      below += sample < truth - tolerance ? 1 : 0;
      above += sample > truth + tolerance ? 1 : 0;
    }
    double places = samples.length + 1;
    return new Rank(below / places, 1 - above / places);
  }

  double middle() {
    return (from + to) / 2;
  }

  /** Adds a total of 1 to equal bins. */
  void addTo(double[] bins) {
    double start = from * bins.length;
    double end = to * bins.length;
    for (int bin = (int) start; bin < Math.min(end, bins.length); bin++) {
      bins[bin] += (Math.min(end, bin + 1) - Math.max(start, bin)) / (end - start);
    }
  }
}
