package org.palpate.diagnostics.importance;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Draws from mixtures by randomized quasi-Monte Carlo. Each point has the mixture's distribution,
 * but together they cover it more evenly than independent ones, so averages need fewer of them.
 */
final class SobolPoints {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final int BITS = 52;
  private static final double CELLS = 0x1p52;

  private final int dimension;
  private final RandomGenerator random;
  private final SobolSequenceGenerator generator;
  private final List<double[]> sequence = new ArrayList<>();

  SobolPoints(int dimension, RandomGenerator random) {
    this.dimension = dimension;
    this.random = random;
    generator = new SobolSequenceGenerator(dimension);
  }

  /** Starts a sequence of points from a mixture. */
  Source from(Mixture mixture) {
    return new Source(mixture);
  }

  /** Each part of the mixture follows Sobol's sequence, with a random digital shift of its own. */
  final class Source {
    private final Mixture mixture;
    private final long[][] shifts;
    private final int[] taken;
    private double choice = random.nextDouble();

    private Source(Mixture mixture) {
      this.mixture = mixture;
      taken = new int[mixture.parts().size()];
      shifts = new long[taken.length][];
      for (int k = 0; k < taken.length; k++) {
        shifts[k] = random.longs(dimension, 0, 1L << BITS).toArray();
      }
    }

    Mixture mixture() {
      return mixture;
    }

    double[] next() {
      int part = nextPart();
      if (taken[part] == sequence.size()) {
        sequence.add(generator.nextVector());
      }
      double[] uniform = sequence.get(taken[part]++);
      double[] normal = new double[dimension];
      for (int i = 0; i < dimension; i++) {
        long cell = (long) (uniform[i] * CELLS) ^ shifts[part][i];
        normal[i] = NORMAL.inverseCumulativeProbability((cell + 0.5) / CELLS);
      }
      return mixture.parts().get(part).distribution().fromNormal(normal);
    }

    /** Steps of the golden ratio give each part very nearly its share of any number of points. */
    private int nextPart() {
      choice = (choice + GOLDEN) % 1;
      int part = 0;
      double below = mixture.parts().get(0).share();
      while (below < choice && part < taken.length - 1) {
        below += mixture.parts().get(++part).share();
      }
      return part;
    }
  }
}
