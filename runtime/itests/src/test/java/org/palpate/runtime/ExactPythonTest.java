package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.testing.Needs;

/** {@code sample --exact} with a prior and a forward model in Python. */
class ExactPythonTest {
  private static final String SCRIPT =
      """
      import pathlib, random
      import numpy as np

      pathlib.Path(__file__).with_name("ran").touch()

      def prior(rng):
          x = [rng.uniform(-2, 2), np.random.normal(0, 1), random.uniform(0, 1)]
          return np.array(x), {"a": x[0], "b": x[1], "=c": x[2], "fixed": 1}

      def every_kind(rng):
          x = [rng.choice([-1.0, 1.0], p=[0.2, 0.8]), rng.multivariate_normal([0], [[1]])[0], rng.integers(4) / 4]
          return np.array(x), {"a": x[0], "exponential": rng.exponential(2), "triangular": rng.triangular(0, 1, 5),
                               "gamma": rng.gamma(3, 2), "laplace": rng.laplace(1, 0.5), "unsteered": rng.poisson(4)}

      def forward(x, arguments):
          return np.array([x[0] ** 2, arguments["load"] * x[1] + x[2]])
      """;

  @TempDir static Path folder;
  private static Lab lab;

  @BeforeAll
  static void train() throws IOException {
    lab = new Lab(folder);
    Files.writeString(folder.resolve("model.py"), SCRIPT);
    Files.writeString(
        lab.study,
        """
        prior: {type: python, script: model.py, interpreter: %1$s, jobs: 1}
        forward: {type: python, script: model.py, interpreter: %1$s, jobs: 1, arguments: {load: 1}}
        noise: {type: gaussian, sigma: 0.05}
        generate: {count: 200}
        train: {steps: 2, architecture: mlp}
        sample: {count: 400, steps: 2}
        """
            .formatted(Needs.python("numpy")));
    lab.stage("train").succeeds();
  }

  private static JsonNode exact(Path out, Object... more) throws IOException {
    Stream<Object> usual =
        Stream.of("sample", lab.run, "--exact", "--study", lab.study, "--json", "--out", out);
    return lab.palpate(Stream.concat(usual, Stream.of(more)).toArray())
        .json()
        .get(0)
        .get("summary");
  }

  @Test
  void aModelAloneDoesNotRunItsScript(@TempDir Path out) throws IOException {
    Path scan = lab.scan("alone.npy", 1, 0.5);
    Files.deleteIfExists(folder.resolve("ran"));
    lab.palpate("sample", lab.run, scan, "--exact", "--out", out)
        .fails(2, "never runs code", "--study");
    lab.palpate("compare", lab.run, lab.run, scan).fails(2, "never runs code");
    assertThat(folder.resolve("ran")).doesNotExist();
  }

  @Test
  void bothModesAreFound(@TempDir Path out) throws IOException {
    JsonNode summary = exact(out, lab.scan("scan.npy", 1, 0.5));
    assertThat(summary.get("warnings")).isEmpty();
    assertThat(summary.get("notes").toString())
        .contains("the dataset's 200 draws")
        .doesNotContain("cannot choose");
    // a² has the density 1/4 at 1, and b + c is a normal plus a uniform number.
    double evidence = 0.25 * new NormalDistribution(0, Math.hypot(1, 0.05)).probability(-0.5, 0.5);
    assertThat(summary.at("/exact/log-evidence").asDouble())
        .isCloseTo(Math.log(evidence), within(0.08));
    assertThat(summary.at("/exact/parameters/a/mean").asDouble()).isCloseTo(0, within(0.12));
    assertThat(summary.at("/exact/parameters/a/std").asDouble()).isCloseTo(1, within(0.02));
    assertThat(Files.readAllLines(out.resolve("scan/parameters.csv")).get(0))
        .isEqualTo("a,b,\"'=c\"");
  }

  @Test
  void twoLoadStepsTellApartWhatOneCannot(@TempDir Path out) throws IOException {
    Path light = lab.scan("light.npy", 1, 0.8);
    Path heavy = lab.scan("heavy.npy", 1, 1.4);
    JsonNode parameters =
        exact(out, light, heavy, "--together", "--vary", "forward.arguments.load=1,3")
            .at("/exact/parameters");
    assertThat(parameters.at("/b/mean").asDouble()).isCloseTo(0.3, within(0.01));
    assertThat(parameters.at("/b/std").asDouble()).isCloseTo(0.05 / Math.sqrt(2), within(0.004));
    assertThat(parameters.at("/=c/mean").asDouble()).isCloseTo(0.5, within(0.02));
  }

  @Test
  void whatAScanDoesNotTellKeepsItsPrior(@TempDir Path out) throws IOException {
    JsonNode summary =
        exact(
            out,
            lab.scan("kinds.npy", 1, 0.5),
            "--set=prior.function=every_kind",
            "--set=noise.sigma=1");
    assertThat(summary.get("notes").toString()).contains("cannot choose");
    Map.of(
            "a", new double[] {0.6, 0.8},
            "exponential", new double[] {2, 2},
            "triangular", new double[] {2, Math.sqrt(21 / 18.0)},
            "gamma", new double[] {6, Math.sqrt(12)},
            "laplace", new double[] {1, Math.sqrt(0.5)},
            "unsteered", new double[] {4, 2})
        .forEach(
            (name, moments) -> {
              JsonNode found = summary.at("/exact/parameters/" + name);
              assertThat(found.get("mean").asDouble())
                  .as(name)
                  .isCloseTo(moments[0], within(0.15 * moments[1]));
              assertThat(found.get("std").asDouble())
                  .as(name)
                  .isCloseTo(moments[1], within(0.15 * moments[1]));
            });
  }
}
