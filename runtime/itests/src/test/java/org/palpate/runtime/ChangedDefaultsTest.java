package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.runtime.platform.Platform;
import org.palpate.study.dataset.Manifest;
import org.palpate.study.file.Defaults;
import org.palpate.study.file.Identity;
import org.palpate.study.file.StoredStudy;
import org.palpate.study.file.Study;
import org.palpate.study.model.Model;

/**
 * A default may change without changing an old model or outdating an old run. The tests stand for
 * an earlier release by editing what a run or a model says that its defaults were.
 */
class ChangedDefaultsTest {
  private final Lab lab;

  ChangedDefaultsTest(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aRunKeepsTheDefaultsThatItBeganWith(int version) throws IOException {
    lab.stage("train", "prior.correlation=0.2", "train.architecture.blocks=2").succeeds();
    String model = Model.read(lab.run).id();
    // Had those two values been the defaults, no identity would list them.
    UnaryOperator<String> unlisted =
        text ->
            text.replaceAll("\"(prior.correlation|train.architecture.blocks)\" : \"[^\"]*\",", "");
    edit("dataset/manifest.json", unlisted);
    Stored.edit(lab.run.resolve("normalization.zip"), "normalization.json", unlisted);
    Stored.edit(lab.run.resolve("model.zip"), "model.json", unlisted);
    if (version == 1) {
      Files.delete(lab.run.resolve("defaults.json"));
    } else {
      edit(
          "defaults.json",
          text ->
              text.replace("chain.correlation\" : \"0.7", "chain.correlation\" : \"0.2")
                  .replace("unet.blocks\" : \"1", "unet.blocks\" : \"2"));
    }

    assertThat(lab.stage("run").succeeds().err())
        .contains(
            "defaults have changed",
            "pairs, up to date",
            "normalize: up to date",
            "train: up to date");
    assertThat(Model.read(lab.run).id()).isEqualTo(model);
    assertThat(
            lab.palpate("train", lab.run.resolve("study.yaml"), "--out", lab.run).succeeds().err())
        .contains("train: up to date");

    lab.stage("generate", "generate.count=140").succeeds();
    Path other = lab.folder.resolve("other");
    lab.palpate(
            Lab.stageArguments(
                "generate", lab.study, other, "generate.count=140", "prior.correlation=0.2"))
        .succeeds();
    assertThat(Lab.stored(lab.run, "x")).isEqualTo(Lab.stored(other, "x"));

    lab.stage("generate", "prior.correlation=0.7").fails(2, "different study", "prior.correlation");
    lab.palpate("generate", lab.study, "--out", lab.run, "--fresh").succeeds();
    assertThat(lab.run.resolve("study.yaml")).content().contains("correlation: 0.7");
  }

  @Test
  void aReleasedRunKeepsADefaultInsideAGroupThatItsStudyGives() throws IOException {
    Stored.copy(Stored.ALL.resolve("v1/painted"), lab.run);
    Files.writeString(
        lab.study,
        Files.readString(lab.run.resolve("study.yaml")).replace("    interface-shift: 0.0\n", ""));
    edit("study.yaml", text -> text.replace("interface-shift: 0.0", "interface-shift: 0.001"));

    Path plugins = Path.of(System.getProperty("palpate.home"));
    try (Platform platform = new Platform(plugins, List.of(), problem -> {})) {
      Study study = Study.read(lab.study, List.of(), platform);
      Identity identity = Manifest.read(lab.run.resolve("dataset")).orElseThrow().identity();
      StoredStudy resolved =
          new StoredStudy(Files.readString(lab.run.resolve("study.yaml")), "study.yaml");
      Study kept =
          Defaults.behind(resolved, identity, Set.of("prior", "forward"))
              .applyTo(study, "defaults");
      assertThat(kept.resolved())
          .isEqualTo(study.resolved().replace("interface-shift: 0.0", "interface-shift: 0.001"))
          .contains("0.001");
      assertThat(kept.datasetIdentity()).isEqualTo(identity);
    }
  }

  @Test
  void aRunTrainsWithTheRecipeThatItStored() throws IOException {
    lab.stage("normalize").succeeds();
    Stored.edit(
        lab.run.resolve("normalization.zip"),
        "normalization.json",
        text -> text.replace("\"steps\" : 4000.0", "\"steps\" : 7.0"));
    assertThat(lab.stage("train", "train.steps=null").succeeds().err())
        .contains("normalize: up to date", "train: 7 steps");
    assertThat(Model.read(lab.run).studyText()).contains("steps: 7");

    // The scales are made again with today's constants, and the model is still up to date.
    Files.delete(lab.run.resolve("normalization.zip"));
    assertThat(lab.stage("train", "train.steps=null").succeeds().err())
        .contains("train: up to date");
    // A checkpoint cannot go on under other constants.
    Files.delete(lab.run.resolve("model.zip"));
    assertThat(lab.stage("train", "train.steps=7").succeeds().err()).doesNotContain("carrying on");
  }

  @ParameterizedTest
  @CsvSource({"field, logit-gain", "parameters, mean-gain"})
  void aModelAnswersWithItsOwnConstants(String name, String constant) throws IOException {
    Path stored = Stored.ALL.resolve("v1/learnt").resolve(name);
    Path model = Files.copy(stored.resolve("model.zip"), lab.folder.resolve("model.zip"));
    Model.read(model).write();
    Stored.edit(
        model,
        "normalization.json",
        text -> text.replaceFirst("(" + constant + "\" : )[\\d.]+", "$11.5"));
    Object[] sample = {
      "sample", model, stored.resolve("scan-1.npy"), "--count", 16, "--out", lab.folder
    };
    lab.palpate(sample).succeeds();
    assertThat(
            MathArrays.distanceInf(
                Lab.read(lab.folder.resolve("scan-1/samples.npy")),
                Lab.read(stored.resolve("answer-1/samples.npy"))))
        .isGreaterThan(0.002);

    Stored.edit(model, "normalization.json", text -> text.replace(constant, "another"));
    lab.palpate(sample).fails(2, "model.zip", "no constant '" + constant + "'");
  }

  private void edit(String file, UnaryOperator<String> change) throws IOException {
    Files.writeString(lab.run.resolve(file), change.apply(Files.readString(lab.run.resolve(file))));
  }
}
