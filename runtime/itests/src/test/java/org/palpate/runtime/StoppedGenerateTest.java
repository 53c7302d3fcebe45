package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Draws;
import org.palpate.study.dataset.LocalDraws;
import org.palpate.study.dataset.Outcome;
import org.palpate.study.dataset.Simulator;
import org.palpate.study.file.Study;
import org.palpate.study.run.Run;

/** Stopping {@code generate} loses no solve that has finished, in order or not. */
class StoppedGenerateTest {
  private final Lab lab;

  StoppedGenerateTest(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  /** Stops a run while draw {@code slow} is being solved, after the nine draws that follow it. */
  private void stopAt(int slow) throws IOException, InterruptedException {
    CountDownLatch overtaken = new CountDownLatch(1);
    Draws.Place place =
        (study, indices) -> {
          Simulator real = Simulator.open(study);
          return new LocalDraws(
              new Simulator() {
                @Override
                public Outcome simulate(int index) throws IOException, InterruptedException {
                  if (index == slow + 10) {
                    overtaken.countDown();
                  }
                  if (index == slow || index >= slow + 10) {
                    overtaken.await();
                    throw new InterruptedException();
                  }
                  return real.simulate(index);
                }

                @Override
                public int parallelism() {
                  return 2;
                }

                @Override
                public void close() {
                  real.close();
                }
              },
              indices);
        };
    try (Host host = new Host(List.of(lab.folder.resolve("plugins")), Progress.SILENT);
        Run run =
            Run.open(
                Study.read(lab.study, List.of(), host.catalog()),
                lab.run,
                false,
                place,
                Progress.SILENT)) {
      assertThatThrownBy(run::generate).isInstanceOf(InterruptedException.class);
    }
  }

  private List<Path> logs() throws IOException {
    try (Stream<Path> files = Files.list(lab.run.resolve("dataset"))) {
      return files.filter(file -> file.toString().endsWith(".log")).toList();
    }
  }

  @Test
  void finishedSolvesAreKeptAndGiveTheSameDataset() throws Exception {
    stopAt(25);
    for (Path log : logs()) {
      Files.write(log, new byte[] {0, 0, 0, 50, 1, 2, 3, 4, 5}, StandardOpenOption.APPEND);
    }
    // One shard of 20 is whole. Draws 20 to 24 and 26 to 34 had finished.
    assertThat(lab.stage("generate").succeeds().err()).contains("kept 14 solves");
    assertThat(logs()).isEmpty();
    Path calm = lab.folder.resolve("calm");
    lab.palpate("generate", lab.study, "--out", calm).succeeds();
    for (String part : List.of("x", "y")) {
      assertThat(Lab.stored(lab.run, part)).isEqualTo(Lab.stored(calm, part));
    }
    assertThat(lab.run.resolve("dataset/draws-00000020.json"))
        .hasSameTextualContentAs(calm.resolve("dataset/draws-00000020.json"));
  }

  @Test
  void theSolvesOfAnotherStudyAreNotUsed() throws Exception {
    stopAt(3);
    assertThat(logs()).isNotEmpty();
    assertThat(lab.stage("generate", "seed=4").succeeds().err()).doesNotContain("kept");
  }
}
