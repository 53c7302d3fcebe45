package org.palpate.diagnostics.importance;

import java.util.ArrayList;
import java.util.List;

/** A mixture of Student-t distributions, whose shares add up to 1. */
record Mixture(List<Part> parts) {
  /** One distribution with its share. */
  record Part(double share, StudentT distribution) {}

  // The share that all parts divide equally, so that a light mode is still explored.
  private static final double EQUAL_SHARE = 0.1;
  private static final double WIDE_SHARE = 0.08;
  private static final double PRIOR_SHARE = 0.02;

  static Mixture of(StudentT only) {
    return new Mixture(List.of(new Part(1, only)));
  }

  /** How many numbers a fit has to find: each part's share, mean and scale matrix. */
  double unknowns() {
    int dimension = parts.get(0).distribution().mean().length;
    return parts.size() * (dimension + 1) * (dimension + 2) / 2.0;
  }

  double logDensity(double[] z) {
    double[] logs = new double[parts.size()];
    for (int k = 0; k < logs.length; k++) {
      logs[k] = Math.log(parts.get(k).share()) + parts.get(k).distribution().logDensity(z);
    }
    return Weights.logSumExp(logs);
  }

  /**
   * The proposal for a target that this mixture was fitted to. Some of its points come from wider
   * copies of the parts and from the prior, in case the fit has missed something (Hesterberg 1995).
   */
  Mixture defensive() {
    int dimension = parts.get(0).distribution().mean().length;
    List<Part> all = new ArrayList<>();
    for (Part part : parts) {
      double share = (1 - EQUAL_SHARE) * part.share() + EQUAL_SHARE / parts.size();
      all.add(new Part(share * (1 - WIDE_SHARE - PRIOR_SHARE), part.distribution()));
      all.add(
          new Part(share * WIDE_SHARE, part.distribution().widened(1 + 2 / Math.sqrt(dimension))));
    }
    all.add(new Part(PRIOR_SHARE, StudentT.standardNormal(dimension)));
    return new Mixture(all);
  }
}
