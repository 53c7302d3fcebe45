package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Settings that are drawn though their plugins know nothing of it. The specimen is a uniform square
 * in plane stress, so a strain e moves the point (x, y) by (−ν e x, e y).
 */
class DrawnSettingsTest {

  private static final int SIDE = 6;
  private static final int PIXELS = SIDE * SIDE;
  private static final String STUDY =
      """
      prior: {type: circular-inclusion, rows: 6, columns: 6, at: nodes, width: 1, height: 1,
              background: 1, modulus: 1, radius: {uniform: [0.1, 0.3]}, centre-x: 0.5, centre-y: 0.5}
      forward:
        type: quasi-static
        poisson: {uniform: [0.1, 0.5]}
        top: {displacement-y: {uniform: [-0.04, -0.01]}}
        bottom: {displacement-y: 0}
        pinned: [bottom-left]
        measure: both
      noise: {type: gaussian, sigma: {log-uniform: [0.0002, 0.002]}}
      known: {load: forward.top.displacement-y}
      also-infer: {level: noise.sigma}
      generate: {count: 600}
      train: {steps: 2, architecture: {type: unet, width: 8}}
      sample: {count: 10, steps: 2, cases: 1}
      """;

  @TempDir static Path folder;
  private static Lab lab;

  @BeforeAll
  static void train() throws IOException {
    lab = new Lab(folder);
    Files.writeString(lab.study, STUDY);
    lab.stage("run").succeeds();
  }

  private static double[] displacements(double poisson, double strain) {
    return IntStream.range(0, 2 * PIXELS)
        .mapToDouble(
            i ->
                i < PIXELS
                    ? -poisson * strain * (i % SIDE) / (SIDE - 1)
                    : strain * (1 - Math.floorDiv(i % PIXELS, SIDE) / (SIDE - 1.0)))
        .toArray();
  }

  private static double[] noisy(double poisson, double strain, double sigma) {
    Random random = new Random(4);
    return Arrays.stream(displacements(poisson, strain))
        .map(u -> u + sigma * random.nextGaussian())
        .toArray();
  }

  private static JsonNode sample(Path out, double[] values, Object... more) throws IOException {
    Path scan = lab.save("scan.npy", new int[] {2, SIDE, SIDE}, values);
    return lab.palpate(
            Stream.concat(
                    Stream.of("sample", lab.run, scan, "--json", "--out", out), Stream.of(more))
                .toArray())
        .json()
        .at("/0/summary");
  }

  @Test
  void eachDrawIsSolvedAtItsOwnSettings() throws IOException {
    double[] stored = Lab.stored(lab.run, "y");
    JsonNode draws =
        new ObjectMapper()
            .readTree(lab.run.resolve("dataset/draws-00000000.json").toFile())
            .get("draws");

    for (int i = 0; i < 20; i++) {
      JsonNode drawn = draws.get(i).get("parameters");
      assertThat(Arrays.copyOfRange(stored, 2 * PIXELS * i, 2 * PIXELS * (i + 1)))
          .containsExactly(
              displacements(
                  drawn.get("forward.poisson").asDouble(),
                  drawn.get("forward.top.displacement-y").asDouble()),
              within(1e-8));
    }
    assertThat(draws.findValuesAsText("forward.poisson")).doesNotHaveDuplicates();
  }

  @Test
  void theExactAnswerInfersASettingAndTheNoiseLevel(@TempDir Path out) throws IOException {
    double[] scan = noisy(0.3, -0.02, 0.001);
    JsonNode summary = sample(out, scan, "--known", "load=-0.02", "--exact");

    // The midpoint rule over both priors gives the evidence, and the first two moments of each.
    int steps = 200;
    double[] sums = new double[5];
    for (int i = 0; i < steps * steps; i++) {
      int row = i / steps;
      double poisson = 0.1 + 0.4 * (row + 0.5) / steps;
      double sigma = 0.0002 * Math.pow(10, (i % steps + 0.5) / steps);
      double missed = MathArrays.distance(scan, displacements(poisson, -0.02)) / sigma;
      double weight =
          Math.exp(-missed * missed / 2 - scan.length * Math.log(sigma * Math.sqrt(2 * Math.PI)))
              / (steps * steps);
      double[] terms = {1, poisson, poisson * poisson, sigma, sigma * sigma};
      Arrays.setAll(sums, k -> sums[k] + weight * terms[k]);
    }
    assertThat(summary.at("/exact/log-evidence").asDouble())
        .isCloseTo(Math.log(sums[0]), within(0.1));
    Map.of("forward.poisson", 1, "level", 3)
        .forEach(
            (name, k) -> {
              double mean = sums[k] / sums[0];
              double std = Math.sqrt(sums[k + 1] / sums[0] - mean * mean);
              assertThat(summary.get("quantities").get(name).get("mean").asDouble())
                  .isCloseTo(mean, within(0.15 * std));
              assertThat(summary.get("quantities").get(name).get("std").asDouble())
                  .isCloseTo(std, within(0.12 * std));
            });
    assertThat(summary.get("warnings")).isEmpty();
  }

  @Test
  void numbersLeaveTheFieldsShapeAlone(@TempDir Path out) throws IOException {
    sample(out, noisy(0.3, -0.02, 0.001), "--known", "load=-0.02");

    assertThat(Lab.read(out.resolve("scan/samples.npy"))).hasSize(10 * PIXELS);
    assertThat(Files.readAllLines(out.resolve("scan/parameters.csv")))
        .hasSize(11)
        .startsWith("level,forward.poisson");
  }

  @Test
  void aScanUnderAnotherLoadIsWarnedOf(@TempDir Path out) throws IOException {
    double[] scan = noisy(0.3, -0.035, 0.001);

    assertThat(sample(out, scan, "--known", "load=-0.035").get("warnings")).isEmpty();
    assertThat(sample(out, scan, "--known", "load=-0.015").get("warnings").toString())
        .contains("does not fit load = -0.015");
  }

  @Test
  void aWorkerSolvesEveryLoadCaseAtTheSameDraws(@TempDir Path out) throws Exception {
    String[] cases = {
      "generate.count=4",
      "load-cases={drawn: {}, pulled: {top: {displacement-y: 0.05}}, incompressible: {poisson: 0.5}}"
    };
    try (Station station = new Station(lab, "--workers-only");
        Lab.Running worker = lab.inBackground(station.withBroker("worker"))) {
      lab.palpate(station.withBroker(Lab.stageArguments("run", lab.study, out, cases))).succeeds();
      assertThat(worker.err().toString()).contains("simulating for");
    }

    double[] first = Arrays.copyOf(Lab.stored(lab.run, "y"), 2 * PIXELS);
    double strain = first[PIXELS];
    double poisson = -first[SIDE - 1] / strain;
    assertThat(Arrays.copyOf(Lab.stored(out, "y"), 6 * PIXELS))
        .containsExactly(
            Stream.of(first, displacements(poisson, 0.05), displacements(0.5, strain))
                .flatMapToDouble(Arrays::stream)
                .toArray(),
            within(1e-7));
    assertThat(lab.palpate("inspect", out.resolve("model.zip")).succeeds().out())
        .contains("pulled: vertical displacement", "needs --known load");
  }

  @Test
  void namingANumberOrKnowingItCostsNoSolve(@TempDir Path out) {
    lab.palpate(Lab.stageArguments("generate", lab.study, out, "generate.count=4")).succeeds();
    assertThat(
            lab.palpate(
                    Lab.stageArguments(
                        "generate",
                        lab.study,
                        out,
                        "generate.count=4",
                        "known={nu: forward.poisson}"))
                .succeeds()
                .err())
        .contains("up to date");
    lab.palpate(
            Lab.stageArguments("generate", lab.study, out, "forward.poisson={uniform: [0.2, 0.5]}"))
        .fails(2, "forward.poisson");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "forward.poisson={uniform: [0.3, 0.6]} | at most 0.5",
        "known.load=forward.poison | forward.poisson",
        "also-infer.again=forward.top.displacement-y | repeats 'load'",
        "also-infer.size=prior.girth | no such number",
        "also-infer.radius={uniform: [0, 1]} | prior.radius",
        "load-cases={one: {poisson: {uniform: [0.1, 0.2]}}} | load-cases.one.poisson",
        "load-cases={one: {}, two: {measure-at: cells}} | one grid"
      })
  void aWrongStudyIsRefused(String override, String words, @TempDir Path out) {
    lab.palpate(Lab.stageArguments("generate", lab.study, out, override)).fails(2, words);
  }
}
