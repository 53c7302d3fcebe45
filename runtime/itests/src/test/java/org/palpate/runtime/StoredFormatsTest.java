package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.InputException;
import org.palpate.study.model.Model;
import org.palpate.study.store.Archive;
import org.palpate.testing.Mutations;
import org.palpate.testing.Needs;

/**
 * A run as each release stored it must open, whole, in this one, with the plugin jar of its day.
 * Never make a stored run again: add a folder for the new versions.
 */
class StoredFormatsTest {
  @ParameterizedTest
  @ValueSource(strings = {"v1/field", "v1/ncsn", "v1/painted", "v2/field", "v2/ncsn", "v2/painted"})
  void aStoredRunOpensAndAnswersAsItDid(String name, @TempDir Path folder) throws IOException {
    Lab lab = new Lab(folder);
    Path stored = Needs.checkout("runtime/itests/src/test/resources/stored/" + name);
    Files.copy(
        Stored.ALL.resolve("v1/chain.jar"),
        folder.resolve("plugins/chain.jar"),
        StandardCopyOption.REPLACE_EXISTING);
    Stored.copy(stored, lab.run);
    Path study = lab.run.resolve("study.yaml");
    lab.palpate("sample", lab.run, stored.resolve("scan.npy"), "--out", folder).succeeds();
    assertThat(Lab.read(folder.resolve("scan/samples.npy")))
        .containsExactly(Lab.read(stored.resolve("expected-samples.npy")), within(1e-3));
    assertThat(lab.palpate("train", study, "--out", lab.run).succeeds().err())
        .contains("pairs, up to date", "normalize: up to date", "train: up to date");
    Files.delete(lab.run.resolve("model.zip"));
    assertThat(lab.palpate("train", study, "--out", lab.run).succeeds().err())
        .contains("carrying on from step 12");
    assertThat(Model.read(lab.run).id()).isEqualTo(Model.read(stored).id());
    assertThat(
            lab.palpate("generate", study, "--out", lab.run, "--set", "generate.count=110")
                .succeeds()
                .err())
        .contains("110 pairs, 10 drawn");
  }

  @Test
  void noFixtureHoldsAnAbsolutePath() throws IOException {
    try (Stream<Path> files = Files.walk(Stored.ALL)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Stored.absolutePaths(file.toString(), Files.readAllBytes(file))).isEmpty();
      }
    }
  }

  @Test
  void anOldModelLosesItsPathsAndGainsItsSettings(@TempDir Path folder) throws IOException {
    Path file =
        Files.copy(Stored.ALL.resolve("v1/learnt/field/model.zip"), folder.resolve("model.zip"));
    Stored.edit(
        file,
        "study.yaml",
        text ->
            text.replace("folder: .", "folder: /home/ann/my study")
                .replace(
                    "worker-files: []",
                    "worker-files: [/home/ann/my study/mesh.inp, /home/ann/data/y.npy, /opt/ccx/solve]"));
    Stored.edit(
        file,
        "model.json",
        text ->
            text.replace("\"caveats\" : [ ]", "\"caveats\" : [\"no /home/ann/job.inp\"]")
                .replace(
                    "\"seed\" :", "\"forward.command\" : \"[/opt/ccx/solve, -i]\", \"seed\" :"));
    assertThat(Stored.absolutePaths("model.zip", Files.readAllBytes(file))).hasSize(6);
    Model old = Model.read(file);
    assertThat(old.studyText())
        .contains(
            "[mesh.inp, ../data/y.npy, solve]",
            "batch: 32",
            "learning-rate: 0.004",
            "steps: 700",
            "steps: 10")
        .doesNotContain("folder", "ann");
    old.write();
    assertThat(Stored.absolutePaths("model.zip", Files.readAllBytes(file))).isEmpty();
    assertThat(Model.read(file).info()).isEqualTo(old.info());
    assertThat(Model.read(file).studyText()).isEqualTo(old.studyText());
    assertThat(Stored.text(file, "normalization.json"))
        .contains("\"name\" : \"fast\"", "\"logit-gain\" : 4.0");
  }

  @Test
  void aNewModelHoldsNoPathAndItsStudyMakesItAgain(@TempDir Path folder) throws IOException {
    Lab lab = new Lab(folder);
    lab.stage("train", "generate.worker-files=[plugins]", "train.batch=null").succeeds();
    Path file = lab.run.resolve("model.zip");
    assertThat(Stored.absolutePaths("model.zip", Files.readAllBytes(file))).isEmpty();
    Path again = Files.writeString(folder.resolve("again.yaml"), Stored.text(file, "study.yaml"));
    assertThat(again).content().contains("worker-files: [plugins]", "batch: 256");
    assertThat(lab.palpate("train", again, "--out", lab.run).succeeds().err())
        .contains("train: up to date");
    lab.palpate("train", again, "--out", folder.resolve("again")).succeeds();
    assertThat(Model.read(folder.resolve("again")).id()).isEqualTo(Model.read(file).id());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aDamagedModelIsReadOrRefused(int version, @TempDir Path folder) throws Exception {
    Path stored =
        Files.copy(Stored.ALL.resolve("v1/painted/model.zip"), folder.resolve("whole.zip"));
    if (version == 2) {
      Model.read(stored).write();
    }
    Path copy = folder.resolve("model.zip");
    Mutations.survive(
        Files.readAllBytes(stored),
        300,
        bytes -> Model.read(Files.write(copy, bytes)).facts(),
        InputException.class);
    for (String entry : List.of("model.json", "normalization.json")) {
      Mutations.survive(
          Archive.read(stored).bytes(entry),
          300,
          bytes -> {
            Archive.read(stored).put(entry, new String(bytes, StandardCharsets.UTF_8)).write(copy);
            Model.read(copy).facts();
          },
          InputException.class);
    }
  }
}
