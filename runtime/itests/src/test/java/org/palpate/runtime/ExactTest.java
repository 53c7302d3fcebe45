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
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code sample --exact} and {@code compare} on the lab's linear Gaussian study. */
class ExactTest {
  @TempDir static Path folder;
  private static Lab lab;
  private static Path scan;
  private static Path alone;

  @BeforeAll
  static void train() throws IOException {
    lab = new Lab(folder);
    lab.stage("train", "train.steps=2").succeeds();
    scan = lab.scan("scan.npy", ChainPosterior.scan());
    alone = Files.copy(lab.run.resolve("model.zip"), folder.resolve("alone.zip"));
  }

  private static Lab.Result exact(Path model, Path out, Object... more) {
    return lab.palpate(
        Stream.concat(
                Stream.of("sample", model, "--exact", "--json", "--out", out), Stream.of(more))
            .toArray());
  }

  private static JsonNode summary(Lab.Result result) throws IOException {
    return result.json().get(0).get("summary");
  }

  /** The two sums are jointly normal, and the third value is a constant with noise. */
  private static double logEvidence(double rho, double sigma, double[] y) {
    double across = rho + 1 - Math.pow(rho, 3) - rho * rho;
    double noise = sigma * sigma;
    double[][] covariance = {{2 + 2 * rho + noise, across}, {across, 2 - 2 * rho * rho + noise}};
    return Math.log(
            new MultivariateNormalDistribution(new double[] {10, 0}, covariance)
                .density(Arrays.copyOf(y, 2)))
        + new NormalDistribution(3, sigma).logDensity(y[2]);
  }

  @Test
  void anUntrainedModelGivesTheClosedForm(@TempDir Path out) throws IOException {
    JsonNode printed = summary(exact(lab.run, out, scan, "--count", 2000));
    Path result = out.resolve("scan");
    ChainPosterior.assertExact(result, 0.1, 0.12);
    JsonNode stored = new ObjectMapper().readTree(result.resolve("summary.json").toFile());
    JsonNode exact = stored.get("exact");
    assertThat(printed.get("exact")).isEqualTo(exact);
    assertThat(stored.get("warnings")).isEmpty();
    assertThat(stored.get("notes").toString()).contains("the dataset's 120 draws");
    assertThat(exact.get("effective-size").asDouble()).isGreaterThanOrEqualTo(400);
    assertThat(exact.get("solves").asInt()).isBetween(400, 3000);
    assertThat(exact.get("log-evidence").asDouble())
        .isCloseTo(logEvidence(0.7, 0.5, ChainPosterior.scan()), within(0.05));
    assertThat(exact.get("log-evidence-error").asDouble()).isBetween(0.001, 0.05);
    assertThat(exact.at("/network/mean-rmse").asDouble()).isPositive();
    assertThat(exact.at("/parameters/first/mean").asDouble())
        .isCloseTo(ChainPosterior.mean().getEntry(0) - 5, within(0.05));
    assertThat(result.resolve("corner.png")).exists();
    List<String> table = Files.readAllLines(result.resolve("parameters.csv"));
    assertThat(table).hasSize(2001).first().isEqualTo("first,last");
    assertThat(Double.parseDouble(table.get(8).split(",", -1)[0]) + 5)
        .isCloseTo(Lab.read(result.resolve("samples.npy"))[7 * 4], within(1e-5));
  }

  @Test
  void theAnswerDoesNotDependOnTheThreadsAndHabitsCanAskForIt(@TempDir Path out)
      throws IOException {
    exact(alone, out.resolve("one"), scan, "--set", "forward.jobs=1").succeeds();
    Path copy = Files.copy(scan, out.resolve("scan.npy"));
    Files.writeString(out.resolve("habits.yaml"), "exact: true");
    lab.palpate("sample", alone, copy, "--out", out.resolve("two")).succeeds();
    assertThat(out.resolve("two/scan/samples.npy"))
        .hasSameBinaryContentAs(out.resolve("one/scan/samples.npy"));
  }

  @Test
  void tooFewSolvesAreWarnedOf(@TempDir Path out) throws IOException {
    JsonNode summary = summary(exact(alone, out, scan, "--solves", 60));
    assertThat(summary.at("/exact/solves").asInt()).isEqualTo(60);
    assertThat(summary.get("warnings").toString()).contains("too few", "--solves");
  }

  @Test
  void aScanThatNoDrawExplainsIsWarnedOfWithItsResidual(@TempDir Path out) throws IOException {
    JsonNode summary = summary(exact(alone, out, lab.scan("odd.npy", 11.5, -0.6, 7)));
    assertThat(summary.at("/exact/explains-scan").asBoolean(true)).isFalse();
    assertThat(summary.get("warnings").toString()).contains("does not explain this scan");
    assertThat(Lab.read(out.resolve("odd/residual.npy"))[2]).isCloseTo(4, within(1e-6));
    assertThat(out.resolve("odd/residual.png")).exists();
    assertThat(summary(exact(alone, out, lab.scan("far.npy", 22, 3, 3))).get("warnings").toString())
        .contains("edge of the prior");
  }

  @Test
  void failedSolvesAreLeftOutAndCounted(@TempDir Path out) throws IOException {
    JsonNode summary = summary(exact(alone, out, scan, "--set", "forward.fail-above=0.7"));
    assertThat(summary.at("/exact/parameters/first/high").asDouble()).isLessThan(0.7);
    assertThat(summary.get("warnings").toString()).contains("solves failed", "no convergence");
    exact(alone, out, scan, "--set", "forward.fail-above=-99")
        .fails(2, "none of the first draws", "no convergence");
  }

  @Test
  void twoRepeatsAreWorthOneScanWithHalfTheVariance(@TempDir Path out) throws IOException {
    Path first = lab.scan("first.npy", 12, -0.2, 3);
    Path second = lab.scan("second.npy", 11, -1, 3.4);
    String sigma = "noise.sigma=" + 0.5 * Math.sqrt(2);
    assertThat(
            exact(lab.run, out, first, second, "--together", "--set", sigma, "--count", 2000)
                .json())
        .hasSize(1);
    ChainPosterior.assertExact(out.resolve("first"), 0.1, 0.12);
    assertThat(out.resolve("first/residual-2.npy")).exists();
  }

  @Test
  void studiesAreRankedByTheirClosedFormEvidence() throws IOException {
    Path loose =
        Files.writeString(
            folder.resolve("loose.yaml"),
            Lab.STUDY.replace("type: chain", "type: chain, correlation: 0"));
    double[] y = {10.5, 3, 3};
    JsonNode ranking =
        lab.palpate("compare", lab.run, loose, lab.scan("apart.npy", y), "--json")
            .json()
            .get("ranking");
    double gap = logEvidence(0, 0.5, y) - logEvidence(0.7, 0.5, y);
    assertThat(ranking.get(0).get("model").asText()).endsWith("loose.yaml");
    assertThat(ranking.get(0).get("log-evidence").asDouble())
        .isCloseTo(logEvidence(0, 0.5, y), within(0.05));
    assertThat(ranking.get(0).get("probability").asDouble())
        .isCloseTo(1 / (1 + Math.exp(-gap)), within(0.02));
    lab.palpate("compare", lab.run, scan, folder.resolve("apart.npy")).fails(2, "one scan");
  }

  @Test
  void aSmoothErrorBelowTheNoiseIsFoundByItsPattern() throws IOException {
    String text =
        """
        prior: {type: circular-inclusion, rows: 32, columns: 32}
        forward: {type: block-means, block: 1}
        noise: {type: gaussian, sigma: 1}
        """;
    Path study = Files.writeString(folder.resolve("disc.yaml"), text);
    Path wide =
        Files.writeString(folder.resolve("wide.yaml"), text.replace("rows", "radius: 0.2, rows"));
    lab.palpate("simulate", study, "--out", folder.resolve("clean.npy")).succeeds();
    double[] clean = Lab.read(folder.resolve("clean.npy"));
    for (double slope : new double[] {0, 1.2}) {
      RandomGenerator random = new SplittableRandom(1);
      double[] y =
          IntStream.range(0, clean.length)
              .mapToDouble(i -> clean[i] + random.nextGaussian() + slope * (i % 32 / 31.0 - 0.5))
              .toArray();
      Path image = lab.save("image.npy", new int[] {32, 32}, y);
      JsonNode result =
          lab.palpate("compare", wide, study, image, "--effective-size", 100, "--json").json();
      assertThat(result.at("/ranking/0/model").asText()).endsWith("disc.yaml");
      assertThat(result.at("/ranking/0/warnings").toString().contains("has a pattern"))
          .isEqualTo(slope > 0);
    }
  }

  @Test
  void whatCannotWorkIsRefusedBeforeAnySolve(@TempDir Path out) throws IOException {
    String slow = "--set=forward.sleep=600000";
    exact(alone, out, scan, slow, "--set=noise=[]").fails(2, "needs a likelihood");
    exact(alone, out, scan, slow, "--set=invariant-to=[shift]")
        .fails(2, "shift", "invariant-to=null");
    exact(alone, out, scan, slow, "--set=prior={type: gaussian-field}")
        .fails(2, "random numbers", "100 at most");
    exact(alone, out, scan, slow, "--set=prior={type: circular-inclusion}")
        .fails(2, "does not draw what the model infers");
    exact(alone, out, scan, slow, "--vary=noise.sigma=1,2").fails(2, "2 values", "1 scan");
    exact(alone, out, scan, slow, "--vary=forward.type=command")
        .fails(2, "one number for each scan");
    exact(alone, out, scan, scan, slow, "--together").fails(2, "twice");
    lab.palpate("sample", alone, scan, "--solves", 5, "--out", out).fails(2, "goes with --exact");
    lab.palpate("sample", alone, scan, lab.scan("other.npy", 1, 2, 3), "--together", "--out", out)
        .fails(2, "needs --exact");
    assertThat(out).isEmptyDirectory();
  }
}
