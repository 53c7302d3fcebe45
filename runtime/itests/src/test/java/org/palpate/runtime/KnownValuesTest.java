package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.routes.Headers;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.testing.Needs;

/**
 * A field (a, b), an inferred offset and a known load. Given the load, the problem is linear and
 * Gaussian, so its posterior has a closed form.
 */
class KnownValuesTest {

  private static final double SIGMA = 0.3;
  private static final double[] SCAN = {1.5, -0.4, 0.5};
  private static final List<String> UNKNOWNS = List.of("a", "b", "offset");

  @TempDir static Path folder;
  private static Lab lab;
  private static Path scan;

  @BeforeAll
  static void train() throws IOException {
    lab = new Lab(folder);
    Files.writeString(
        folder.resolve("model.py"),
        """
        import numpy as np
        def forward(x, parameters):
            return np.array([parameters["load"] * x[0], x[1], 0]) + parameters["offset"]
        """);
    Files.writeString(
        lab.study,
        """
        name: offsets
        prior: {type: parameters, parameters: {a: {normal: [0, 1]}, b: {normal: [0, 1]}, c: 7}}
        forward: {type: python, script: model.py, interpreter: %s, jobs: 1}
        noise: {type: gaussian, sigma: 0.3}
        also-infer: {offset: {normal: [0, 1]}}
        known: {load: {uniform: [0.5, 3]}}
        generate: {count: 4000}
        train: {steps: 600, architecture: mlp}
        sample: {count: 600, cases: 1}
        """
            .formatted(Needs.python("numpy")));
    lab.stage("run").succeeds();
    scan = lab.scan("scan.npy", SCAN);
  }

  private static Lab.Result sample(Path out, Object... more) {
    return lab.palpate(
        Stream.concat(Stream.of("sample", lab.run, "--json", "--out", out), Stream.of(more))
            .toArray());
  }

  private static JsonNode summary(Path out, Object... more) throws IOException {
    return sample(out, more).json().at("/0/summary");
  }

  /** Holds the estimates to the closed form for the same scan under each of these loads. */
  private static void assertPosterior(JsonNode summary, double tolerance, double... loads) {
    RealMatrix precision = MatrixUtils.createRealIdentityMatrix(3);
    double[] pull = new double[3];
    for (double load : loads) {
      RealMatrix forward =
          MatrixUtils.createRealMatrix(new double[][] {{load, 0, 1}, {0, 1, 1}, {0, 0, 1}});
      RealMatrix back = forward.transpose().scalarMultiply(1 / (SIGMA * SIGMA));
      precision = precision.add(back.multiply(forward));
      pull = MathArrays.ebeAdd(pull, back.operate(SCAN));
    }
    RealMatrix covariance = MatrixUtils.inverse(precision);
    double[] mean = covariance.operate(pull);
    for (int i = 0; i < 3; i++) {
      JsonNode estimate = summary.at("/quantities/" + UNKNOWNS.get(i));
      double std = Math.sqrt(covariance.getEntry(i, i));
      assertThat(estimate.get("mean").asDouble())
          .as(UNKNOWNS.get(i))
          .isCloseTo(mean[i], within(2 * tolerance * std));
      assertThat(estimate.get("std").asDouble() / std)
          .as(UNKNOWNS.get(i))
          .isCloseTo(1, within(tolerance));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 2.5})
  void oneNetworkServesEveryLoad(double load, @TempDir Path out) throws IOException {
    JsonNode summary = summary(out, scan, "--known", "load=" + load);

    assertPosterior(summary, 0.2, load);
    assertThat(summary.get("warnings")).isEmpty();
    assertThat(summary.at("/known/load").asDouble()).isEqualTo(load);
    List<String> rows = Files.readAllLines(out.resolve("scan/parameters.csv"));
    assertThat(rows).hasSize(601).startsWith("offset");
    // The scan tells b + offset better than either, so the rows must belong to the samples.
    double[] samples = Lab.read(out.resolve("scan/samples.npy"));
    double[] sums =
        IntStream.range(0, 600)
            .mapToDouble(i -> samples[3 * i + 1] + Double.parseDouble(rows.get(i + 1)))
            .toArray();
    assertThat(Math.sqrt(StatUtils.variance(sums))).isCloseTo(0.29, within(0.06));
  }

  @Test
  void theExactAnswerTakesTheKnownValue(@TempDir Path out) throws IOException {
    JsonNode summary = summary(out, scan, "--known", "load=2.5", "--exact", "--study", lab.study);

    assertPosterior(summary, 0.1, 2.5);
    assertThat(summary.get("notes").toString()).doesNotContain("differs");
    assertThat(Files.readAllLines(out.resolve("scan/parameters.csv"))).startsWith("a,b,offset");
  }

  @Test
  void scansOfOneSpecimenMayDifferInIt(@TempDir Path out) throws IOException {
    Path second = lab.scan("second.npy", SCAN);
    assertPosterior(
        summary(
            out, scan, second, "--together", "--vary", "load=1,2", "--exact", "--study", lab.study),
        0.1,
        1,
        2);
  }

  @Test
  void theResidualUsesEachSamplesOwnNumbers(@TempDir Path out) throws IOException {
    JsonNode summary =
        summary(
            out, lab.scan("far.npy", 5.5, 1.5, 1.5), "--known", "load=2.8", "--study", lab.study);

    assertThat(summary.at("/figures/residualRms").asDouble()).isLessThan(1.5 * SIGMA);
    assertThat(Arrays.stream(Lab.read(out.resolve("far/residual.npy"))))
        .allMatch(gap -> Math.abs(gap) < 2 * SIGMA);
  }

  @Test
  void checkTestsTheInferredNumber() throws IOException {
    lab.palpate("check", lab.run, "--cases", 60, "--count", 40);

    JsonNode check = new ObjectMapper().readTree(lab.run.resolve("check.json").toFile());
    assertThat(check.get("quantities").findValuesAsText("name")).contains("offset");
    assertThat(check.get("passed").asBoolean()).as(check.toString()).isTrue();
  }

  @Test
  void theReportsCasesHaveTheirLoadsAndTruths() throws IOException {
    JsonNode summary =
        new ObjectMapper().readTree(lab.run.resolve("cases/scan-1/summary.json").toFile());
    double load = summary.at("/known/load").asDouble();
    double offset = summary.at("/quantities/offset/truth").asDouble();
    double[] x = Lab.read(lab.run.resolve("cases/truth-1.npy"));

    assertThat(Arrays.copyOf(Lab.stored(lab.run, "y"), 3))
        .containsExactly(new double[] {load * x[0] + offset, x[1] + offset, offset}, within(1e-5));
  }

  @Test
  void aFixedQuantityIsReportedAsFixed(@TempDir Path out) throws IOException {
    String printed =
        lab.palpate("sample", lab.run, scan, "--known", "load=1", "--out", out).succeeds().out();

    assertThat(printed)
        .contains("c: 7 (fixed by the study, not inferred)")
        .containsOnlyOnce("fixed");
    JsonNode quantities =
        new ObjectMapper().readTree(out.resolve("scan/summary.json").toFile()).get("quantities");
    assertThat(quantities.at("/c/fixed").asDouble()).isEqualTo(7);
    assertThat(quantities.at("/a/fixed").isNumber()).isFalse();
    assertThat(out.resolve("scan/report.html")).content().containsOnlyOnce("fixed, not inferred");
  }

  @Test
  void wrongValuesAreRefusedOrWarnedOf(@TempDir Path out) throws IOException {
    sample(out, scan)
        .fails(2, "scan.npy", "needs the value of 'load'", "0.5 to 3", "--known load=NUMBER");
    sample(out, scan, "--known", "laod=1").fails(2, "no known value 'laod'", "load");
    sample(out, scan, "--known", "1").fails(2, "NAME=NUMBER");
    sample(out, scan, "--known", "load=1,load=2").fails(2, "twice");
    sample(out, scan, "--known", "load=much").fails(2, "known.load", "number");
    assertThat(summary(out, scan, "--known", "load=3.1").get("warnings").toString())
        .contains("load = 3.1 lies outside", "0.5 to 3");
  }

  @Test
  void habitsHeadersAndUploadsGiveWhatTheFlagGives(@TempDir Path out) throws Exception {
    sample(out, scan, "--known", "load=2", "--count", 9).succeeds();
    Path expected = out.resolve("scan/samples.npy");
    Path beside =
        Files.writeString(
            Files.createDirectory(out.resolve("in")).resolve("habit.txt"), "1.5 -0.4 0.5");
    Files.writeString(beside.resolveSibling("habits.yaml"), "known: {load: 2}");

    sample(out, beside, "--count", 9).succeeds();
    assertThat(out.resolve("habit/samples.npy")).hasSameBinaryContentAs(expected);

    try (Host host = new Host(List.of(), Progress.SILENT)) {
      host.send(
          "sample",
          scan,
          Map.of(
              Headers.MODEL,
              lab.run,
              Headers.OUT,
              out,
              Headers.NAME,
              "header",
              Headers.KNOWN,
              Map.of("load", 2),
              Headers.OPTIONS,
              Map.of("count", 9)));
    }
    assertThat(out.resolve("header/samples.npy")).hasSameBinaryContentAs(expected);

    Files.copy(
        lab.run.resolve("model.zip"),
        Files.createDirectories(folder.resolve("a home/models")).resolve("offsets.zip"));
    try (Station station = new Station(lab, "--workers-only");
        Lab.Running worker = lab.inBackground(station.withBroker("worker"))) {
      station.ask(
          "POST",
          "api/models/offsets/scans?name=up.txt&count=9&known=load%3D2",
          Files.readString(beside));
      assertThat(station.awaitFile("results/offsets/up/samples.npy"))
          .as(worker.err().toString())
          .hasSameBinaryContentAs(expected);
      station.put("inbox/offsets/habits.yaml", "known: {load: 1.25}");
      station.put("inbox/offsets/dropped.txt", Files.readString(beside));
      assertThat(station.awaitFile("results/offsets/dropped/summary.json"))
          .content()
          .contains("load = 1.25");
      assertThat(station.get("api/openapi.json").toString()).contains("\"known\"");
    }
  }
}
