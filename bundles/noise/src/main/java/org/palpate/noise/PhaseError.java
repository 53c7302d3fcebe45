package org.palpate.noise;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** The angle of k + n, where n is complex normal with unit variance in each part. */
final class PhaseError {
  private static final double LOG_ROOT_TURN = Math.log(2 * Math.PI) / 2;
  private static final int TANGENTS = 32;
  private static final double[] ARCTANGENTS =
      IntStream.rangeClosed(-TANGENTS, TANGENTS)
          .mapToDouble(i -> Math.atan((double) i / TANGENTS))
          .toArray();

  private static final int REACH = 8;
  private static final int PER_UNIT = 256;
  private static final double[] LOG_MEANS =
      IntStream.rangeClosed(-REACH * PER_UNIT, REACH * PER_UNIT + 1)
          .mapToDouble(i -> (double) i / PER_UNIT)
          .map(s -> Math.exp(logNormal(s)) + s * Erf.erfc(-s / Math.sqrt(2)) / 2)
          .map(Math::log)
          .toArray();

  private PhaseError() {}

  static double sample(double k, RandomGenerator random) {
    return angle(k + random.nextGaussian(), random.nextGaussian());
  }

  /**
   * The density is φ(k sin θ) (φ(s) + s Φ(s)) with s = k cos θ, for the standard normal density φ
   * and distribution Φ. Unlike the usual sum of two terms, this form has a logarithm for every k.
   */
  static double logDensity(double k, double angle) {
    double s = k * Math.cos(angle);
    return logNormal(k * Math.sin(angle)) + logMeanOfPositivePart(s);
  }

  /** The same as atan2(y, x) to 1e-13, and several times as fast for small angles. */
  static double angle(double x, double y) {
    if (!(Math.abs(y) < x)) {
      return Math.atan2(y, x);
    }
    double nearest = Math.rint(y / x * TANGENTS);
    double tangent = nearest / TANGENTS;
    double rest = (y - tangent * x) / (x + tangent * y);
    double square = rest * rest;
    return ARCTANGENTS[(int) nearest + TANGENTS] + rest * (1 - square * (1.0 / 3 - square * 0.2));
  }

  /** ln(φ(s) + s Φ(s)), to 1e-5. */
  private static double logMeanOfPositivePart(double s) {
    if (s > REACH) {
      return Math.log(s);
    }
    if (s < -REACH) {
      double q = 1 / (s * s);
      return logNormal(s) + Math.log(q * (1 - 3 * q * (1 - 5 * q * (1 - 7 * q * (1 - 9 * q)))));
    }
    double place = (s + REACH) * PER_UNIT;
    int below = (int) place;
    return LOG_MEANS[below] + (place - below) * (LOG_MEANS[below + 1] - LOG_MEANS[below]);
  }

  private static double logNormal(double z) {
    return -z * z / 2 - LOG_ROOT_TURN;
  }
}
