package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.study.model.Model;
import org.palpate.study.run.Check;

/** {@code invariant-to}, from the study file to the answer. */
class InvarianceTest {
  private static final int SIDE = 12;
  private static final String STUDY =
      """
      prior: {type: circular-inclusion, rows: 12, columns: 12, at: nodes, modulus: 1, radius: 0.2,
              centre-x: {uniform: [0.25, 0.75]}, centre-y: {uniform: [0.25, 0.75]}}
      forward: {type: quasi-static, top: {displacement-y: -0.01}, bottom: {displacement-y: 0}, pinned: bottom-left}
      noise: {type: gaussian, relative: 0.02}
      invariant-to: [shift, rotation, load-size, load-sign]
      infer: parameters
      generate: {count: 800}
      train: {steps: 200, batch: 64, scan-components: 24, architecture: {type: mlp, width: 32, blocks: 1}}
      sample: {count: 16, steps: 12, cases: 0}
      """;

  // The stored models' scans are of the same specimens, with the same noise.
  private static final Path SPECIMEN = Stored.ALL.resolve("v1/learnt/parameters");

  private static Lab lab;
  private static double[] scan;

  @BeforeAll
  static void train(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    Files.writeString(lab.study, STUDY);
    lab.stage("train").succeeds();
    scan = Lab.read(SPECIMEN.resolve("scan-1.npy"));
  }

  @Test
  void aMovedScanUnderAnotherLoadGetsTheSameAnswer() throws IOException {
    JsonNode plain = answer(lab.run, "plain", i -> scan[i]);
    JsonNode moved =
        answer(lab.run, "moved", i -> -3 * scan[i] + 0.2 + 0.02 * (i % SIDE) / (SIDE - 1));
    assertThat(Lab.read(lab.folder.resolve("moved/samples.npy")))
        .containsExactly(Lab.read(lab.folder.resolve("plain/samples.npy")), within(1e-4));
    assertThat(Lab.read(lab.folder.resolve("moved/mean.npy")))
        .containsExactly(Lab.read(SPECIMEN.resolve("truth-1.npy")), within(0.06));
    assertThat(plain.get("warnings")).isEmpty();
    assertThat(moved.get("warnings")).isEmpty();
    assertThat(moved.get("notes").toString())
        .contains("The model ignores", "degrees", "opposite to");
    assertThat(Model.read(lab.run).facts())
        .containsEntry("invariant to", "shift, rotation, load-size, load-sign");
  }

  @Test
  void theResidualIgnoresTheSame() throws IOException {
    Path run = lab.folder.resolve("painted");
    lab.palpate(Lab.stageArguments("train", lab.study, run, "infer=field-from-parameters"))
        .succeeds();
    JsonNode plain = answer(run, "a", i -> scan[i], "--study", lab.study);
    JsonNode moved = answer(run, "b", i -> -3 * scan[i] + 0.2, "--study", lab.study);
    assertThat(plain.at("/figures/noiseRms").asDouble()).isCloseTo(2e-4, within(2e-5));
    assertThat(plain.at("/figures/residualRms").asDouble()).isBetween(1.5e-4, 4e-4);
    assertThat(moved.at("/figures/residualRms").asDouble())
        .isCloseTo(3 * plain.at("/figures/residualRms").asDouble(), within(1e-6));
  }

  @Test
  void checkFindsThatTheAnswersFollowTheScans() throws IOException {
    lab.palpate("check", lab.run, "--cases", 20, "--count", 10);
    assertThat(Check.FORMAT.read(lab.run.resolve("check.json")).orElseThrow().skill().passed())
        .isTrue();
  }

  @Test
  void noLoadIsRefusedAndNoiseAloneIsWarnedOf() throws IOException {
    lab.palpate("sample", lab.run, save("rigid", i -> 0.3 + 0.01 * (i % SIDE)), "--out", lab.folder)
        .fails(2, "rigid.npy", "no load");
    SplittableRandom random = new SplittableRandom(1);
    assertThat(
            answer(lab.run, "noise", i -> 2e-4 * random.nextGaussian()).get("warnings").toString())
        .contains("noise level")
        .doesNotContain("--unit", "--sign");
  }

  @Test
  void referenceSaysWhyItCannotAnswer() {
    lab.palpate("reference", lab.study, SPECIMEN.resolve("scan-1.npy"), "--out", lab.folder)
        .fails(2, "study.yaml:5", "invariant-to", "likelihood");
  }

  @Test
  void theListsOrderMeansNothingButItsContentsDo() {
    assertThat(
            lab.stage("normalize", "invariant-to=[load-sign, load-size, rotation, shift]")
                .succeeds()
                .err())
        .contains("normalize: up to date");
    assertThat(lab.stage("normalize", "invariant-to=shift").succeeds().err())
        .contains("pairs, up to date", "normalize: done");
    lab.stage("normalize").succeeds();
  }

  @Test
  void oneThatMakesNoSenseIsRefusedAtTheFirstDraw(@TempDir Path folder) throws IOException {
    Lab vectors = new Lab(folder);
    vectors.stage("generate", "invariant-to=rotation").fails(2, "invariant-to", "plain vectors");
    assertThat(vectors.run.resolve("dataset/manifest.json")).doesNotExist();
    vectors.stage("generate", "invariant-to=shfit").fails(2, "invariant-to", "shift");
  }

  @Test
  void aReleasedModelWithoutItBlamesAShiftOnTheShift() throws IOException {
    assertThat(
            answer(SPECIMEN.resolve("model.zip"), "shifted", i -> scan[i] + 0.1)
                .get("warnings")
                .toString())
        .contains("shifted as a whole, by about 0.1 cm", "invariant-to")
        .doesNotContain("--unit", "--sign");
  }

  private static JsonNode answer(
      Path model, String name, IntToDoubleFunction value, Object... flags) throws IOException {
    lab.palpate(
            Stream.concat(
                    Stream.of("sample", model, save(name, value), "--out", lab.folder),
                    Stream.of(flags))
                .toArray())
        .succeeds();
    return new ObjectMapper().readTree(lab.folder.resolve(name + "/summary.json").toFile());
  }

  private static Path save(String name, IntToDoubleFunction value) throws IOException {
    return lab.save(
        name + ".npy",
        new int[] {SIDE, SIDE},
        IntStream.range(0, SIDE * SIDE).mapToDouble(value).toArray());
  }
}
