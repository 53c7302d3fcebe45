package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.palpate.chain.ChainPrior;
import org.palpate.chain.PairSums;

/** The exact posterior of the lab's linear Gaussian study, for one scan. */
final class ChainPosterior {
  private ChainPosterior() {}

  static double[] scan() {
    return new double[] {11.5, -0.6, 3.2};
  }

  /** Both errors are in units of the posterior's standard deviations. */
  static void assertExact(Path result, double meanError, double covarianceError) {
    assertMoments(result, mean().toArray(), covariance(), meanError, covarianceError);
  }

  static void assertMoments(
      Path result, double[] mean, RealMatrix exact, double meanError, double covarianceError) {
    int n = mean.length;
    double[] flat = Lab.read(result.resolve("samples.npy"));
    double[][] samples =
        IntStream.range(0, flat.length / n)
            .mapToObj(i -> Arrays.copyOfRange(flat, n * i, n * i + n))
            .toArray(double[][]::new);
    RealMatrix found = new Covariance(samples).getCovarianceMatrix();
    for (int i = 0; i < n; i++) {
      double sd = Math.sqrt(exact.getEntry(i, i));
      assertThat(Lab.read(result.resolve("mean.npy"))[i])
          .isCloseTo(mean[i], within(meanError * sd));
      assertThat(Lab.read(result.resolve("std.npy"))[i])
          .isCloseTo(sd, within(covarianceError * sd));
      for (int j = 0; j < n; j++) {
        double scale = sd * Math.sqrt(exact.getEntry(j, j));
        assertThat(found.getEntry(i, j))
            .as("covariance %d, %d", i, j)
            .isCloseTo(exact.getEntry(i, j), within(covarianceError * scale));
      }
    }
  }

  static RealMatrix covariance() {
    return covariance(0.5);
  }

  /** The same for another standard deviation of the noise. */
  static RealMatrix covariance(double sigma) {
    RealMatrix prior = MatrixUtils.createRealMatrix(4, 4);
    for (int i = 0; i < 16; i++) {
      prior.setEntry(i / 4, i % 4, Math.pow(0.7, Math.abs(i / 4 - i % 4)));
    }
    RealMatrix a = MatrixUtils.createRealMatrix(PairSums.matrix());
    return MatrixUtils.inverse(
        MatrixUtils.inverse(prior)
            .add(a.transpose().multiply(a).scalarMultiply(1 / (sigma * sigma))));
  }

  static RealVector mean() {
    return mean(scan(), 0.5);
  }

  static RealVector mean(double[] scan, double sigma) {
    RealMatrix a = MatrixUtils.createRealMatrix(PairSums.matrix());
    RealVector prior = MatrixUtils.createRealVector(new double[4]).mapAdd(ChainPrior.MEAN);
    RealVector surprise =
        MatrixUtils.createRealVector(Arrays.copyOf(scan, 2)).subtract(a.operate(prior));
    return prior.add(
        covariance(sigma).multiply(a.transpose()).operate(surprise).mapDivide(sigma * sigma));
  }
}
