package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.chain.ChainPrior;
import org.palpate.chain.PairSums;

/** The whole chain, through Felix and Camel, against the exact posterior of a linear problem. */
class ClosedFormTest {
  private static final double[] SCAN = {11.5, -0.6, 3.2};
  private static Lab lab;

  @BeforeAll
  static void train(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    lab.stage(
            "run",
            "generate={count: 8000, shard: 1000}",
            "train={steps: 500, batch: 128, architecture: {width: 16}}",
            "sample={cases: 1}")
        .succeeds();
  }

  @Test
  void samplesHaveTheExactMeanAndCovariance() throws IOException {
    Path scan = lab.scan("mine.npy", SCAN);
    lab.palpate("sample", lab.run, scan, "--out", lab.folder, "--count", 4000).succeeds();
    assertExact(lab.folder.resolve("mine"), 0.1, 0.12);

    JsonNode summary =
        new ObjectMapper().readTree(lab.folder.resolve("mine/summary.json").toFile());
    double reach = 1.645 * Math.sqrt(covariance().getEntry(0, 0));
    assertThat(summary.at("/quantities/corner/low").asDouble())
        .isCloseTo(mean().getEntry(0) - reach, within(0.12));
    assertThat(summary.at("/quantities/corner/high").asDouble())
        .isCloseTo(mean().getEntry(0) + reach, within(0.12));
    assertThat(summary.get("warnings")).isEmpty();
  }

  @Test
  void importanceSamplingAgrees() throws IOException {
    Path scan = lab.scan("weighed.npy", SCAN);
    JsonNode results =
        lab.palpate(
                "reference",
                lab.study,
                scan,
                "--out",
                lab.folder,
                "--draws",
                60_000,
                "--count",
                4000,
                "--json")
            .json();
    assertExact(lab.folder.resolve("weighed"), 0.06, 0.08);
    assertThat(results.at("/0/summary/figures/effectiveSampleSize").asDouble())
        .isBetween(3000.0, 30_000.0);
  }

  @Test
  void checkPassesTheModelAndFailsItWithTooFewSteps() throws IOException {
    assertThat(
            lab.palpate("check", lab.run, "--cases", 120, "--count", 40, "--json")
                .json()
                .get("passed")
                .asBoolean())
        .isTrue();
    assertThat(lab.run.resolve("report.html")).content().contains("Calibration");

    String study = Files.readString(lab.run.resolve("study.yaml"));
    Files.writeString(
        lab.run.resolve("study.yaml"), study.replace("cases: 1", "cases: 1, steps: 2"));
    try {
      assertThat(
              lab.palpate("check", lab.run, "--cases", 120, "--count", 40, "--json")
                  .json()
                  .get("passed")
                  .asBoolean())
          .isFalse();
    } finally {
      lab.palpate(
              "train", Files.writeString(lab.folder.resolve("again.yaml"), study), "--out", lab.run)
          .succeeds();
    }
  }

  @Test
  void aScanInTheWrongUnitIsWarnedOfEverywhere() throws IOException {
    Path scan = lab.scan("microns.npy", Arrays.stream(SCAN).map(v -> 1000 * v).toArray());
    Lab.Result result =
        lab.palpate(
            "sample",
            lab.run,
            scan,
            "--out",
            lab.folder,
            "--count",
            20,
            "--study",
            lab.study,
            "--json");
    assertThat(result.err()).contains("warning: microns:", "--unit", "do not explain the scan");
    assertThat(result.json().at("/0/summary/warnings")).isNotEmpty();
    assertThat(lab.folder.resolve("microns/report.html")).content().contains("--unit");

    JsonNode mended =
        lab.palpate(
                "sample",
                lab.run,
                scan,
                "--out",
                lab.folder,
                "--count",
                20,
                "--unit",
                "um",
                "--study",
                lab.study,
                "--json")
            .json();
    assertThat(mended.at("/0/summary/warnings")).isEmpty();
    assertThat(Lab.read(lab.folder.resolve("microns/residual.npy"))[2])
        .isCloseTo(SCAN[2] - PairSums.CONSTANT, within(1e-9));
  }

  /** Both errors are in units of the posterior's standard deviations. */
  private static void assertExact(Path result, double meanError, double covarianceError) {
    double[] flat = Lab.read(result.resolve("samples.npy"));
    double[][] samples =
        IntStream.range(0, flat.length / 4)
            .mapToObj(i -> Arrays.copyOfRange(flat, 4 * i, 4 * i + 4))
            .toArray(double[][]::new);
    RealMatrix found = new Covariance(samples).getCovarianceMatrix();
    RealMatrix exact = covariance();
    for (int i = 0; i < 4; i++) {
      double sd = Math.sqrt(exact.getEntry(i, i));
      assertThat(Lab.read(result.resolve("mean.npy"))[i])
          .isCloseTo(mean().getEntry(i), within(meanError * sd));
      assertThat(Lab.read(result.resolve("std.npy"))[i])
          .isCloseTo(sd, within(covarianceError * sd));
      for (int j = 0; j < 4; j++) {
        double scale = sd * Math.sqrt(exact.getEntry(j, j));
        assertThat(found.getEntry(i, j))
            .as("covariance %d, %d", i, j)
            .isCloseTo(exact.getEntry(i, j), within(covarianceError * scale));
      }
    }
  }

  private static RealMatrix covariance() {
    RealMatrix prior = MatrixUtils.createRealMatrix(4, 4);
    for (int i = 0; i < 16; i++) {
      prior.setEntry(i / 4, i % 4, Math.pow(0.7, Math.abs(i / 4 - i % 4)));
    }
    RealMatrix a = MatrixUtils.createRealMatrix(PairSums.matrix());
    return MatrixUtils.inverse(
        MatrixUtils.inverse(prior).add(a.transpose().multiply(a).scalarMultiply(1 / 0.25)));
  }

  private static RealVector mean() {
    RealMatrix a = MatrixUtils.createRealMatrix(PairSums.matrix());
    RealVector prior = MatrixUtils.createRealVector(new double[4]).mapAdd(ChainPrior.MEAN);
    RealVector surprise =
        MatrixUtils.createRealVector(Arrays.copyOf(SCAN, 2)).subtract(a.operate(prior));
    return prior.add(covariance().multiply(a.transpose()).operate(surprise).mapDivide(0.25));
  }
}
