package org.palpate.sbitasks;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The simulators of Lueckmann et al., "Benchmarking simulation-based inference" (2021). */
enum Task {
  TWO_MOONS(2) {
    @Override
    double[] simulate(double[] theta, RandomGenerator random) {
      double angle = random.nextDouble(-Math.PI / 2, Math.PI / 2);
      double radius = random.nextGaussian(0.1, 0.01);
      return new double[] {
        radius * StrictMath.cos(angle) + 0.25 - Math.abs(theta[0] + theta[1]) / Math.sqrt(2),
        radius * StrictMath.sin(angle) + (theta[1] - theta[0]) / Math.sqrt(2)
      };
    }
  },
  GAUSSIAN_LINEAR(10) {
    @Override
    double[] simulate(double[] theta, RandomGenerator random) {
      return around(theta, Math.sqrt(0.1), random);
    }
  },
  GAUSSIAN_MIXTURE(2) {
    @Override
    double[] simulate(double[] theta, RandomGenerator random) {
      return around(theta, random.nextBoolean() ? 1 : 0.1, random);
    }
  },
  SLCP(5) {
    @Override
    double[] simulate(double[] theta, RandomGenerator random) {
      double correlation = StrictMath.tanh(theta[4]);
      double[] points = new double[2 * POINTS];
      for (int i = 0; i < POINTS; i++) {
        double first = random.nextGaussian();
        double second =
            correlation * first + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        points[2 * i] = theta[0] + theta[2] * theta[2] * first;
        points[2 * i + 1] = theta[1] + theta[3] * theta[3] * second;
      }
      return points;
    }
  };

  /** How many points SLCP draws. */
  static final int POINTS = 4;

  final int parameters;

  Task(int parameters) {
    this.parameters = parameters;
  }

  abstract double[] simulate(double[] theta, RandomGenerator random);

  private static double[] around(double[] means, double sd, RandomGenerator random) {
    return Arrays.stream(means).map(mean -> random.nextGaussian(mean, sd)).toArray();
  }
}
