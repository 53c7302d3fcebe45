package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.study.model.Model;
import org.palpate.testing.Needs;

/** Studies as a newcomer writes them give the exact posterior, or say what is wrong. */
class OrdinaryStudiesTest {
  private final Lab lab;

  OrdinaryStudiesTest(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  private void study(String prior, String noise, int count, String script) throws IOException {
    Files.writeString(lab.folder.resolve("model.py"), "import numpy as np\n" + script);
    Files.writeString(
        lab.study,
        """
        prior: %s
        forward: {type: python, script: model.py, interpreter: '%s'}
        noise: %s
        generate: {count: %d}
        train: {steps: 400, architecture: {type: mlp, width: 32}}
        sample: {count: 2000}
        """
            .formatted(prior, Needs.python("numpy"), noise, count));
  }

  private JsonNode answer(String name, double... scan) throws IOException {
    lab.palpate("sample", lab.run, lab.scan(name + ".npy", scan), "--out", lab.folder).succeeds();
    return new ObjectMapper().readTree(lab.folder.resolve(name + "/summary.json").toFile());
  }

  @Test
  void aModulusThatSpansDecadesIsFoundAtBothEndsDespiteSolvesThatBlowUp() throws IOException {
    study(
        "{type: parameters, parameters: {modulus: {log-uniform: [0.1, 1000]}, area: 2}}",
        "{type: multiplicative, sigma: 0.05}",
        2000,
        """
        def forward(x):
            return np.array([-1., 2.]) / x[0] * (1e9 if int(x[0] * 1e6) % 300 == 0 else 1)
        """);
    assertThat(lab.stage("train").succeeds().err())
        .containsPattern("draws \\d+, \\d+.* blew up")
        .contains("logarithmic: modulus", "signed logarithmic: measurement 1, measurement 2");
    for (Path failure :
        Stream.of(lab.run.resolve("failures").toFile().listFiles()).map(File::toPath).toList()) {
      assertThat(Lab.read(failure.resolve("measurement.npy"))[1]).isGreaterThan(1e6);
    }
    for (double modulus : new double[] {0.15, 700}) {
      JsonNode summary = answer("at" + (int) modulus, -1 / modulus, 2 / modulus);
      // Two readings of 5 % give 3.5 %, so the 90 % interval reaches 5.8 % to either side.
      JsonNode found = summary.at("/quantities/modulus");
      assertThat(found.get("low").asDouble()).isCloseTo(0.942 * modulus, withinPercentage(2.5));
      assertThat(found.get("high").asDouble()).isCloseTo(1.058 * modulus, withinPercentage(2.5));
      assertThat(summary.get("warnings")).isEmpty();
      assertThat(summary.get("notes").toString()).contains("blew up", "fixes area at 2");
    }
    assertThat(lab.stage("train").succeeds().err()).contains("train: up to date");
  }

  @Test
  void aPythonPriorsEntriesKeepTheirBoundsAndTheirDiscreteValues() throws IOException {
    study(
        "{type: python, script: model.py, interpreter: '" + Needs.python("numpy") + "'}",
        "{type: gaussian, sigma: [0.05, 0.5]}",
        2000,
        """
        def prior(rng): return {'poisson': rng.uniform(0.3, 0.5), 'plies': rng.integers(1, 5)}
        def forward(x): return x
        """);
    assertThat(lab.stage("train", "train.steps=1200").succeeds().err()).contains("discrete: plies");
    JsonNode poisson = answer("edge", 0.5, 2).at("/quantities/poisson");
    // This is half of a normal distribution.
    assertThat(poisson.get("low").asDouble()).isCloseTo(0.402, within(0.012));
    assertThat(poisson.get("high").asDouble()).isCloseTo(0.497, within(0.004));
    double[] samples = Lab.read(lab.folder.resolve("edge/samples.npy"));
    assertThat(IntStream.range(0, 2000).mapToDouble(i -> samples[2 * i]))
        .allMatch(value -> value > 0.3 && value < 0.5);
    double[] plies = IntStream.range(0, 2000).mapToDouble(i -> samples[2 * i + 1]).toArray();
    assertThat(Arrays.stream(plies)).isSubsetOf(1.0, 2.0, 3.0, 4.0);
    assertThat(Arrays.stream(plies).filter(count -> count == 2).count() / 2000.0)
        .isCloseTo(1 / (1 + 2 * Math.exp(-2) + Math.exp(-8)), within(0.06));
  }

  @Test
  void aJumpInOneRangeIsKeptUnlessItIsHuge() throws IOException {
    study(
        "{type: parameters, parameters: {load: {uniform: [0, 1]}}}",
        "{type: gaussian, relative: 0.01}",
        300,
        "def forward(x, arguments): return x * (arguments if x[0] > 0.95 else 1)");
    assertThat(lab.stage("generate", "forward.arguments=300").succeeds().err())
        .contains("300 pairs", "kept as a real effect", "where load is between 0.95");
    assertThat(lab.stage("normalize", "forward.arguments=300").succeeds().err())
        .contains("`relative` is a share of the largest");
    Path other = lab.folder.resolve("other");
    Object[] huge = Lab.stageArguments("normalize", lab.study, other, "forward.arguments=1000000");
    Object[] kept =
        Lab.stageArguments(
            "normalize",
            lab.study,
            other,
            "forward.arguments=1000000",
            "generate.set-aside-blow-ups=false");
    assertThat(lab.palpate(kept).succeeds().err()).contains("300 pairs").doesNotContain("blew up");
    assertThat(lab.palpate(huge).succeeds().err()).contains("blew up", "They cluster where load");
    assertThat(Arrays.stream(Lab.stored(other, "y"))).allMatch(y -> y <= 0.95);
  }

  @Test
  void aVolumeIsNotSilentlyTakenForChannels() throws IOException {
    study(
        "{type: parameters, parameters: {a: {uniform: [0, 1]}}}",
        "{type: gaussian, sigma: 0.1}",
        10,
        "def forward(x): return np.full((4, 4, 4), x[0])");
    assertThat(lab.stage("train", "train.steps=1").succeeds().err()).contains("no volumes");
    assertThat(Model.read(lab.run).info().caveats())
        .singleElement()
        .asString()
        .contains("4 unrelated channels");
    Path named = lab.folder.resolve("named");
    assertThat(
            lab.palpate(
                    Lab.stageArguments(
                        "generate", lab.study, named, "forward.channels=[a, b, c, d]"))
                .succeeds()
                .err())
        .doesNotContain("volume");
  }

  @Test
  void theAdviceOfAFailedCheckFitsItsCause() throws IOException {
    String[] small = {"generate={count: 600}", "train.steps=3", "sample.steps=null"};
    lab.stage("train", "generate={count: 600}", "train.steps=3", "noise.sigma=100").succeeds();
    assertThat(verdict()).contains("The noise hides the specimen").doesNotContain("train.steps");
    lab.stage("train", small).succeeds();
    assertThat(verdict()).contains("Raise train.steps").doesNotContain("noise");
  }

  private String verdict() throws IOException {
    lab.palpate("check", lab.run, "--count", 10);
    return new ObjectMapper()
        .readTree(lab.run.resolve("check.json").toFile())
        .get("verdict")
        .asText();
  }
}
