package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.runtime.ChainPosterior.assertExact;
import static org.palpate.runtime.ChainPosterior.covariance;
import static org.palpate.runtime.ChainPosterior.mean;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.chain.PairSums;

/** The whole chain, through Felix and Camel, against the exact posterior of a linear problem. */
class ClosedFormTest {
  private static final double[] SCAN = ChainPosterior.scan();
  private static Lab lab;

  @BeforeAll
  static void train(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    lab.stage(
            "run",
            "generate={count: 8000, shard: 1000}",
            "train={steps: 500, batch: 128, calibrate: false, architecture: {width: 16}}",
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
  void intervalsThatProveTooNarrowAreCorrected(@TempDir Path folder) throws IOException {
    // Three denoising steps give samples that are too close together.
    Lab hasty = new Lab(folder);
    hasty
        .stage(
            "train",
            "generate={count: 3000, shard: 1000}",
            "train.steps=150",
            "sample={steps: 3, count: 200}")
        .succeeds();
    JsonNode summary =
        hasty
            .palpate("sample", hasty.run, hasty.scan("s.npy", SCAN), "--out", folder, "--json")
            .json()
            .at("/0/summary");
    assertThat(summary.get("notes").toString()).contains("uncertainty of corner");
    assertThat(summary.at("/quantities/corner/std").asDouble())
        .isGreaterThan(1.2 * Lab.read(folder.resolve("s/std.npy"))[0]);
    JsonNode check = hasty.palpate("check", hasty.run, "--count", 40, "--json").json();
    assertThat(check.at("/quantities/0/passed").asBoolean()).isTrue();
    assertThat(check.at("/pixels/passed").asBoolean()).isFalse();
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
}
