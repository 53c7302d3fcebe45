package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.study.model.Model;

/** A draw that cannot be solved costs that draw only. */
class FailedDrawsTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "throw, no convergence",
    "nan, returned NaN at entry 1",
    "shape, where the first draw had 3"
  })
  void failuresAreKeptCountedAndLocated(String fault, String cause) throws IOException {
    String err =
        lab.stage("train", "generate.count=400", "forward.fail-above=1.7", "forward.fault=" + fault)
            .succeeds()
            .err();
    assertThat(err)
        .contains("of 400 draws failed", cause)
        .containsPattern("cluster where first is between 1\\.[67]");

    List<Path> kept;
    try (Stream<Path> folders = Files.list(lab.run.resolve("failures"))) {
      kept = folders.toList();
    }
    assertThat(kept).hasSize(400 - Lab.stored(lab.run, "x").length / 4).isNotEmpty();
    assertThat(Lab.read(kept.get(0).resolve("field.npy"))[0]).isGreaterThan(6.7);
    assertThat(kept.get(0).resolve("log.txt")).content().contains(cause);
    assertThat(Model.read(lab.run).info().caveats())
        .singleElement()
        .asString()
        .contains("draws failed");
  }

  @Test
  void theKeptCommandRepeatsTheFailure() throws IOException {
    lab.stage("generate", "forward.fail-above=1.7").succeeds();
    try (Stream<Path> folders = Files.list(lab.run.resolve("failures"))) {
      Path kept = folders.findFirst().orElseThrow();
      assertThat(kept.resolve("solver/.._job.inp")).exists();
      Matcher command =
          Pattern.compile("palpate simulate '(.*)' --draw (\\d+)")
              .matcher(Files.readString(kept.resolve("repeat.txt")));
      assertThat(command.find()).isTrue();
      lab.palpate(
              "simulate",
              command.group(1),
              "--draw",
              command.group(2),
              "--out",
              lab.folder.resolve("y.npy"))
          .fails(2, "no convergence", "the solver's log");
    }
  }

  @Test
  void aBrokenSetUpFailsAtOnce() {
    lab.stage("run", "generate.count=1000000", "forward.fail-above=-99")
        .fails(2, "none of the first 3 draws", "no convergence");
    lab.stage("generate").succeeds();
    assertThat(lab.run.resolve("failures")).isEmptyDirectory();
  }

  @Test
  void pastTheStatedShareTheStageStops() {
    lab.stage("generate", "generate.count=100000", "forward.fail-above=0.3")
        .fails(1, "generate.max-failures", "10 %");
    assertThat(lab.run.resolve("failures").toFile().list()).hasSizeLessThan(40);
  }

  @Test
  void retryingFillsTheGaps() throws IOException {
    lab.stage("generate", "forward.fail-above=1.7").succeeds();
    assertThat(lab.stage("generate", "generate.retry-failed=true").succeeds().err())
        .contains("120 pairs")
        .doesNotContain("failed");
    Path clean = lab.folder.resolve("clean");
    lab.palpate("generate", lab.study, "--out", clean).succeeds();
    assertThat(Lab.stored(lab.run, "y")).isEqualTo(Lab.stored(clean, "y"));
  }
}
