package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The recipe any-size in a lab's own study, with a prior and a noise model that know one grid. */
class AnySizeStudyTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    Files.writeString(
        lab.study,
        """
        prior: {type: circular-inclusion, rows: 24, columns: 24}
        forward: {type: window, holes: 0.5}
        noise: {type: correlated, relative: 0.001, length: 0.05}
        generate: {count: 40}
        train: {recipe: any-size, steps: 14, batch: 2, architecture: {width: 4, blocks: 1}}
        sample: {count: 4, cases: 1}
        """);
  }

  @Test
  void trainsChecksAndAnswersAScanOfAnotherSize() throws IOException {
    lab.stage("run").succeeds();
    double[] truth = Lab.read(lab.run.resolve("cases/truth-1.npy"));
    assertThat(Arrays.stream(truth).min().orElseThrow()).as("the background").isEqualTo(1);
    assertThat(lab.stage("train").succeeds().err()).contains("train: up to date");
    lab.palpate("check", lab.run, "--cases", 2, "--count", 10).succeeds();

    Path scan =
        lab.save(
            "wide.npy",
            new int[] {2, 17, 90},
            IntStream.range(0, 2 * 17 * 90)
                .mapToDouble(i -> i < 17 * 90 ? 0 : -0.01 * Math.floorDiv(i, 90))
                .toArray());
    lab.palpate("sample", lab.run, scan, "--out", lab.folder).succeeds();
    assertThat(Arrays.stream(Lab.read(lab.folder.resolve("wide/mean.npy"))))
        .hasSize(17 * 90)
        .allMatch(value -> value > 0);
    lab.palpate("sample", lab.run, scan, "--out", lab.folder, "--study", lab.study)
        .fails(2, "--study needs a model of one grid");
  }

  @Test
  void simulateRepeatsADrawWithItsOwnLoad() throws IOException {
    lab.stage("generate", "generate.count=3", "forward.holes=0").succeeds();
    Path y = lab.folder.resolve("y.npy");
    lab.palpate("simulate", lab.study, "--set=forward.holes=0", "--draw", 2, "--out", y).succeeds();
    int size = 2 * 24 * 24;
    assertThat(Lab.read(y))
        .containsExactly(
            Arrays.copyOfRange(Lab.stored(lab.run, "y"), 2 * size, 3 * size), within(1e-7));
  }

  @Test
  void refusesWhatCannotTakeAnySize() {
    lab.stage("train", "train.architecture.type=unet")
        .fails(2, "study.yaml:5", "'unet' has weights for one grid");
    lab.stage("train", "infer=parameters").fails(2, "any-size needs infer: field");
  }
}
