package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.chain.ChainPrior;
import org.palpate.chain.PairSums;

/** A small model's error and spread against the exact posterior, under little and much noise. */
class TwoNoiseLevelsTest {
  private static final int SCANS = 6;

  @ParameterizedTest
  @ValueSource(doubles = {0.15, 1.5})
  void theErrorAndTheSpreadAreThoseOfTheExactPosterior(double sigma, @TempDir Path folder)
      throws IOException {
    Lab lab = new Lab(folder);
    lab.stage(
            "train",
            "noise.sigma=" + sigma,
            "generate={count: 4000, shard: 1000}",
            "train={steps: 500, batch: 128, calibrate: false, architecture: {width: 16}}",
            "sample={count: 1000}")
        .succeeds();
    RealMatrix forward = MatrixUtils.createRealMatrix(PairSums.matrix());
    RealMatrix exact = ChainPosterior.covariance(sigma);
    RealVector centre = forward.operate(new ArrayRealVector(4, ChainPrior.MEAN));
    List<double[]> scans = new ArrayList<>();
    List<Object> command = new ArrayList<>(List.of("sample", lab.run, "--out", folder));
    for (int k = 0; k < SCANS; k++) {
      // The scans lie about one standard deviation from the usual one, in all directions.
      double angle = 2 * Math.PI * k / SCANS;
      scans.add(
          new double[] {
            centre.getEntry(0) + 1.8 * Math.cos(angle),
            centre.getEntry(1) + Math.sin(angle),
            PairSums.CONSTANT
          });
      command.add(lab.scan(k + ".npy", scans.get(k)));
    }
    lab.palpate(command.toArray()).succeeds();

    // The pixels' spread hardly depends on the noise. That of the two measured sums does.
    RealMatrix measures = MatrixUtils.createRealMatrix(6, 4);
    measures.setSubMatrix(MatrixUtils.createRealIdentityMatrix(4).getData(), 0, 0);
    measures.setSubMatrix(PairSums.matrix(), 4, 0);
    for (int row = 0; row < 6; row++) {
      RealVector weights = measures.getRowVector(row);
      double spread = Math.sqrt(weights.dotProduct(exact.operate(weights)));
      SummaryStatistics errors = new SummaryStatistics();
      SummaryStatistics spreads = new SummaryStatistics();
      for (int k = 0; k < SCANS; k++) {
        double[] samples = Lab.read(folder.resolve(k + "/samples.npy"));
        SummaryStatistics values = new SummaryStatistics();
        for (int at = 0; at < samples.length; at += 4) {
          values.addValue(weights.dotProduct(new ArrayRealVector(samples, at, 4)));
        }
        errors.addValue(
            (values.getMean() - weights.dotProduct(ChainPosterior.mean(scans.get(k), sigma)))
                / spread);
        spreads.addValue(values.getStandardDeviation() / spread);
      }
      assertThat(errors.getQuadraticMean()).as("the error of measure %d", row).isLessThan(0.2);
      assertThat(spreads.getMean()).as("the spread of measure %d", row).isBetween(0.85, 1.15);
    }
  }
}
