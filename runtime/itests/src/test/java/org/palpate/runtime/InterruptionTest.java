package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.study.model.Model;

/** Real processes that are stopped, killed or out of disk carry on to the same result. */
class InterruptionTest {
  private static final String[] LONGER = {"train.steps=150", "train.checkpoint-seconds=0.2"};
  private static String undisturbed;
  private Lab lab;

  @BeforeAll
  static void trainUndisturbed(@TempDir Path folder) throws IOException {
    Lab calm = new Lab(folder);
    calm.stage("train", LONGER).succeeds();
    undisturbed = Model.read(calm.run).id();
  }

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @Test
  void killedInEachStage() throws Exception {
    Process generating = startUntil("dataset/y-00000040.npy", "forward.sleep=60");
    lab.stage("train").fails(2, "another Palpate is working in this run");
    generating.destroyForcibly().waitFor();
    startUntil("checkpoints/latest.zip").destroyForcibly().waitFor();
    assertThat(lab.printed()).containsPattern("120 pairs, [2-8]0 drawn");
    assertThat(lab.folder.resolve("tmp").toFile().list())
        .as("only the last one's cache is left")
        .hasSize(1);
    assertCarriesOn();
  }

  @Test
  void askedToStop() throws Exception {
    Process process = startUntil("checkpoints/latest.zip");
    process.destroy();
    process.waitFor();
    assertThat(lab.printed())
        .contains("stopped; the same command carries on")
        .doesNotContain("\tat ");
    assertThat(lab.folder.resolve("tmp")).isEmptyDirectory();
    assertCarriesOn();
  }

  @Test
  void outOfDisk() throws Exception {
    // A limit on the size of files fails a write halfway, as a full disk does, and needs no root.
    String[] large = {"train.architecture.width=64", "train.steps=3"};
    Process process =
        lab.start("ulimit -f 2000", Lab.stageArguments("train", lab.study, lab.run, large));
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(lab.printed()).contains("cannot write", "latest.zip").doesNotContain("\tat ");
    assertThat(lab.run.resolve("checkpoints")).isEmptyDirectory();
    assertThat(lab.stage("train", large).succeeds().err()).contains("120 pairs, up to date");
  }

  private Process startUntil(String file, String... more) throws Exception {
    String[] overrides = Stream.concat(Stream.of(LONGER), Stream.of(more)).toArray(String[]::new);
    Process process = lab.start(":", Lab.stageArguments("train", lab.study, lab.run, overrides));
    while (!Files.exists(lab.run.resolve(file))) {
      assertThat(process.isAlive()).as(lab.printed()).isTrue();
      Thread.sleep(10);
    }
    return process;
  }

  private void assertCarriesOn() {
    assertThat(lab.stage("train", LONGER).succeeds().err()).contains("carrying on from step");
    assertThat(Model.read(lab.run).id()).isEqualTo(undisturbed);
  }
}
