package org.palpate.connectors.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.Setting;

@Timeout(120)
class LaunchTest {
  private static final Duration LONG = Duration.ofMinutes(5);

  @TempDir Path folder;

  @BeforeEach
  void needLinux() {
    Processes.needLinux();
  }

  private Launch shell(String script) {
    return new Launch(List.of("sh", "-c", script), folder);
  }

  @Test
  void capturesBothStreamsAndTheStatus() throws Exception {
    Outcome outcome = shell("cat; echo out; echo err >&2; touch here; exit 3").run(LONG);
    assertThat(outcome.log()).isEqualTo("out\nerr\n");
    assertThat(outcome.describe()).isEqualTo("ended with exit status 3");
    assertThat(folder.resolve("here")).exists();
  }

  @Test
  void noShellReadsTheArguments() throws Exception {
    assertThat(new Launch(List.of("echo", "$HOME; *"), folder).run(LONG).log())
        .isEqualTo("$HOME; *\n");
  }

  @Test
  void keepsTheStartAndTheEndOfALongLog() throws Exception {
    String log = shell("echo first; seq 300000; echo last").run(LONG).log();
    assertThat(log)
        .startsWith("first\n")
        .endsWith("last\n")
        .contains("left out")
        .hasSizeLessThan(70_000);
  }

  @Test
  void limitsThreadsUnlessTold() throws Exception {
    List<String> command = List.of("sh", "-c", "echo $OMP_NUM_THREADS");
    assertThat(new Launch(command, folder).run(LONG).log().strip())
        .isEqualTo(System.getenv().getOrDefault("OMP_NUM_THREADS", "1"));
    assertThat(new Launch(command, folder, Map.of("OMP_NUM_THREADS", "4")).run(LONG).log())
        .isEqualTo("4\n");
  }

  @Test
  void timesOut() throws Exception {
    Outcome outcome = shell("sleep 600").run(Duration.ofMillis(50));
    assertThat(outcome.describe()).isEqualTo("did not finish within the timeout of 0.05 s");
  }

  @Test
  void anInterruptEndsTheWholeTree() throws Exception {
    Thread caller = Thread.currentThread();
    CompletableFuture<String> ids = new CompletableFuture<>();
    assertThatThrownBy(
            () ->
                shell(Processes.FAMILY)
                    .run(
                        LONG,
                        line -> {
                          if (ids.complete(line)) {
                            caller.interrupt();
                          }
                        }))
        .isInstanceOf(InterruptedException.class);
    assertThat(ids.get().split(" ", -1)).hasSize(4).noneMatch(Processes::runs);
  }

  @Test
  void endsWhatASuccessfulProgramLeftRunning() throws Exception {
    Outcome outcome = shell("sleep 600 & echo $!").run(LONG);
    assertThat(outcome.succeeded()).isTrue();
    assertThat(Processes.runs(outcome.log().strip())).isFalse();
  }

  @Test
  void scratchKeepsEvidenceAndSparesWhatItLinksTo() throws Exception {
    Path kept = Files.writeString(folder.resolve("kept"), "mine");
    Scratch scratch = Scratch.create();
    try (scratch) {
      Files.createSymbolicLink(scratch.resolve("link"), folder);
      Files.writeString(scratch.resolve("job.inp"), "deck");
      assertThat(scratch.failure("failed", "log").files()).containsOnlyKeys("job.inp");
    }
    assertThat(scratch.folder()).doesNotExist();
    assertThat(kept).exists();
  }

  @Test
  void saysWhyAProgramCannotRun() throws Exception {
    Setting<List<String>> setting = Setting.texts("command", "");
    Path script = Files.writeString(folder.resolve("solve"), "#!/bin/sh\n");
    assertThatThrownBy(() -> Programs.locate(setting, List.of("./solve"), folder))
        .hasMessageContaining("not executable");
    assertThatThrownBy(() -> Programs.locate(setting, List.of("sh solve"), folder))
        .hasMessageContaining("write a list");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    assertThat(Programs.locate(setting, List.of("solve", "x"), folder))
        .containsExactly(script.toString(), "x");
  }
}
