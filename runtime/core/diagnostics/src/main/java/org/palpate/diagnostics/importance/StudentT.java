package org.palpate.diagnostics.importance;

import java.util.Arrays;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.special.Gamma;

/** A multivariate Student-t distribution. Its heavy tails keep importance weights bounded. */
final class StudentT {
  // Keeps a scale matrix positive definite in spite of rounding.
  private static final double JITTER = 1e-12;

  private final double[] mean;
  private final double[][] scale;
  private final double[][] lower;
  private final double degrees;
  private final double logNormalizer;

  /** Only the lower triangle of {@code scale} is read. */
  StudentT(double[] mean, double[][] scale) {
    // In many dimensions, few degrees of freedom would put most points at the wrong radius.
    this(mean, scale, 4 + mean.length);
  }

  private StudentT(double[] mean, double[][] scale, double degrees) {
    this.mean = mean;
    this.scale = scale;
    this.degrees = degrees;
    int d = mean.length;
    lower = cholesky(scale);
    double logRootDeterminant = 0;
    for (int i = 0; i < d; i++) {
      logRootDeterminant += Math.log(lower[i][i]);
    }
    logNormalizer =
        Double.isInfinite(degrees)
            ? -d / 2.0 * Math.log(2 * Math.PI) - logRootDeterminant
            : Gamma.logGamma((degrees + d) / 2)
                - Gamma.logGamma(degrees / 2)
                - d / 2.0 * Math.log(degrees * Math.PI)
                - logRootDeterminant;
  }

  /** The standard normal distribution, which is the limit of infinite degrees of freedom. */
  static StudentT standardNormal(int dimension) {
    return new StudentT(new double[dimension], diagonal(dimension, 1), Double.POSITIVE_INFINITY);
  }

  /** A distribution with the same variance in every direction. */
  static StudentT round(double[] mean, double variance) {
    return new StudentT(mean, diagonal(mean.length, variance));
  }

  private static double[][] diagonal(int dimension, double value) {
    double[][] matrix = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      matrix[i][i] = value;
    }
    return matrix;
  }

  /** The same distribution, wider by a factor. */
  StudentT widened(double factor) {
    double[][] wider =
        Arrays.stream(scale)
            .map(row -> Arrays.stream(row).map(v -> v * factor * factor).toArray())
            .toArray(double[][]::new);
    return new StudentT(mean, wider, degrees);
  }

  double[] mean() {
    return mean;
  }

  /** An entry of the scale matrix, with {@code column} at most {@code row}. */
  double scale(int row, int column) {
    return scale[row][column];
  }

  /** The squared Mahalanobis distance between two places. */
  double squaredDistance(double[] from, double[] z) {
    double[] whitened = new double[z.length];
    double squares = 0;
    for (int i = 0; i < z.length; i++) {
      double rest = z[i] - from[i];
      double[] row = lower[i];
      for (int j = 0; j < i; j++) {
        rest -= row[j] * whitened[j];
      }
      whitened[i] = rest / row[i];
      squares += whitened[i] * whitened[i];
    }
    return squares;
  }

  double logDensity(double[] z) {
    double squares = squaredDistance(mean, z);
    return Double.isInfinite(degrees)
        ? logNormalizer - squares / 2
        : logNormalizer - (degrees + z.length) / 2 * Math.log(1 + squares / degrees);
  }

  /**
   * Turns a standard normal vector into a draw. Only its length is changed, from a quantile of χ²
   * to the same quantile of F, so evenly spread vectors stay evenly spread.
   */
  double[] fromNormal(double[] normal) {
    int d = normal.length;
    double squares = Arrays.stream(normal).map(v -> v * v).sum();
    double stretch = 1;
    if (Double.isFinite(degrees) && squares > 0) {
      double share = Math.min(1 - 1e-12, Gamma.regularizedGammaP(d / 2.0, squares / 2));
      double f = new FDistribution(null, d, degrees, 1e-9).inverseCumulativeProbability(share);
      stretch = Math.sqrt(d * f / squares);
    }
    double[] z = mean.clone();
    for (int i = 0; i < d; i++) {
      for (int j = 0; j <= i; j++) {
        z[i] += stretch * lower[i][j] * normal[j];
      }
    }
    return z;
  }

  /** Commons Math refuses a matrix that rounding has made singular, where this one repairs it. */
  private static double[][] cholesky(double[][] matrix) {
    double[][] lower = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      lower[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        lower[i][j] =
            j < i ? rest / lower[j][j] : Math.sqrt(Math.max(rest, JITTER * (matrix[i][i] + 1e-16)));
      }
    }
    return lower;
  }
}
