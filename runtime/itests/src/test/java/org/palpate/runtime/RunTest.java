package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.study.RunFolder;
import org.palpate.study.model.Checkpoint;
import org.palpate.study.model.Model;

/** What a run keeps, skips, extends and refuses. */
class RunTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @Test
  void aSecondRunDoesNothingAgain() throws IOException {
    assertThat(lab.stage("run").succeeds().out())
        .contains(lab.run.resolve("report.html").toString());
    var sampled = Files.getLastModifiedTime(lab.run.resolve("cases/scan-1/samples.npy"));
    assertThat(lab.stage("run").succeeds().err())
        .contains("120 pairs, up to date", "normalize: up to date", "train: up to date");
    assertThat(Files.getLastModifiedTime(lab.run.resolve("cases/scan-1/samples.npy")))
        .isEqualTo(sampled);
    assertThat(lab.run.resolve("palpate.log")).content().contains("train: 12 steps");
    assertThat(
            lab.palpate("train", lab.run.resolve("study.yaml"), "--out", lab.run).succeeds().err())
        .contains("train: up to date");
  }

  @Test
  void theDatasetDependsOnTheSeedAlone() throws IOException {
    lab.stage("generate", "generate.count=50").succeeds();
    var first = Files.getLastModifiedTime(lab.run.resolve("dataset/y-00000040.npy"));
    assertThat(lab.stage("generate").succeeds().err()).contains("70 drawn");
    assertThat(Files.getLastModifiedTime(lab.run.resolve("dataset/y-00000040.npy")))
        .isEqualTo(first);

    Path other = lab.folder.resolve("other");
    lab.palpate(
            Lab.stageArguments("generate", lab.study, other, "forward.jobs=5", "generate.shard=7"))
        .succeeds();
    assertThat(Lab.stored(other, "x")).hasSize(480).isEqualTo(Lab.stored(lab.run, "x"));
    assertThat(Lab.stored(other, "y")).isEqualTo(Lab.stored(lab.run, "y"));

    lab.palpate("generate", lab.study, "--out", other, "--fresh", "--set", "seed=4").succeeds();
    assertThat(Lab.stored(other, "x")).isNotEqualTo(Lab.stored(lab.run, "x"));
    assertThat(Lab.stored(other.resolve("previous/1"), "x")).isEqualTo(Lab.stored(lab.run, "x"));
  }

  @Test
  void newNoiseCostsNoSolvesAndKeepsTheOldModel() {
    lab.stage("train").succeeds();
    String before = Model.read(lab.run).id();
    assertThat(lab.stage("train", "noise.sigma=0.2").succeeds().err())
        .contains("120 pairs, up to date", "noise.sigma was 0.5 and is now 0.2");
    assertThat(Model.read(lab.run.resolve("previous/1")).id())
        .isEqualTo(before)
        .isNotEqualTo(Model.read(lab.run).id());
  }

  @Test
  void aDifferentStudyIsRefused() throws IOException {
    lab.stage("generate").succeeds();
    String resolved = Files.readString(lab.run.resolve("study.yaml"));
    lab.stage("run", "prior.correlation=0.2")
        .fails(2, "different study", "prior.correlation was the default and is now 0.2");
    assertThat(lab.run.resolve("study.yaml")).hasContent(resolved);
    lab.palpate("generate", lab.study, "--out", lab.folder).fails(2, "no run", "study.yaml");
    assertThat(lab.study).hasContent(Lab.STUDY);
  }

  @Test
  void aRebuiltPluginCountsOnlyIfItsResultsDiffer() throws IOException {
    lab.stage("generate").succeeds();
    lab.plugin("chain.jar", "chain", "org.palpate.api", "README");
    assertThat(lab.stage("generate").succeeds().err()).contains("up to date");
    lab.plugin("chain.jar", "chain", "org.palpate.api", "org/palpate/chain/doubled");
    lab.stage("generate").fails(2, "a plugin has changed");
  }

  @Test
  void aTruncatedShardIsMadeAgain() throws IOException {
    lab.stage("generate").succeeds();
    double[] whole = Lab.stored(lab.run, "y");
    Files.write(lab.run.resolve("dataset/y-00000020.npy"), new byte[50]);
    assertThat(lab.stage("generate").succeeds().err()).contains("damaged", "20 drawn");
    assertThat(Lab.stored(lab.run, "y")).isEqualTo(whole);
  }

  @Test
  void aLossThatTurnsNanStopsAndKeepsTheCheckpoint() {
    lab.stage("train", "train.learning-rate=1e15", "train.checkpoint-seconds=0")
        .fails(1, "NaN", "train.learning-rate", "latest.zip");
    for (float[] vector : Checkpoint.read(new RunFolder(lab.run).checkpoint()).state().vectors()) {
      assertThat(IntStream.range(0, vector.length).allMatch(i -> Float.isFinite(vector[i])))
          .isTrue();
    }
    assertThat(lab.run.resolve("model.zip")).doesNotExist();
  }

  @Test
  void aConstantChannelNormalizesWithoutNan() throws IOException {
    lab.stage("train", "noise=[]").succeeds();
    lab.palpate("sample", lab.run, lab.scan("s.npy", 10, 0, 3), "--out", lab.folder).succeeds();
    assertThat(Arrays.stream(Lab.read(lab.folder.resolve("s/mean.npy"))))
        .allMatch(v -> v > 0 && v < 10);
  }

  @Test
  void checkStartsNoTraining() {
    lab.stage("train").succeeds();
    lab.stage("normalize", "noise.sigma=0.1").succeeds();
    lab.palpate("check", lab.run).fails(2, "changed since the training", "noise.sigma");
  }

  @Test
  void otherSamplerStepsAnswerTheCasesAgain() {
    lab.stage("run").succeeds();
    double[] before = Lab.read(lab.run.resolve("cases/scan-1/mean.npy"));
    assertThat(lab.stage("run", "sample.steps=9").succeeds().err()).contains("train: up to date");
    assertThat(Lab.read(lab.run.resolve("cases/scan-1/mean.npy"))).isNotEqualTo(before);
  }

  @Test
  void minutesReplaceSteps() {
    lab.stage("train", "train.minutes=0.002").succeeds();
    assertThat(Model.read(lab.run).studyText())
        .contains("minutes: 0.002")
        .doesNotContain("steps: 12");
  }
}
