package org.palpate.connectors.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
@Tag("slow")
class WatchdogTest {
  /** A JVM in the middle of a solve. */
  public static final class Solving {
    private Solving() {}

    public static void main(String[] arguments) throws Exception {
      CountDownLatch reported = new CountDownLatch(1);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> awaitReport(reported)));
      Scratch scratch = Scratch.create();
      Files.writeString(scratch.resolve("job.inp"), "deck");
      try {
        new Launch(List.of("sh", "-c", Processes.FAMILY), scratch.folder())
            .run(Duration.ofMinutes(5), System.out::println);
        System.out.println("failed draw");
      } catch (InterruptedException e) {
        System.out.println("cancelled");
      } finally {
        reported.countDown();
      }
    }

    private static void awaitReport(CountDownLatch reported) {
      try {
        reported.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "INT", "TERM"})
  void nothingOutlivesTheJvm(String signal, @TempDir Path parent) throws Exception {
    Processes.needLinux();
    Path temporary = Files.createDirectory(parent.resolve("a folder [1]"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    // A shell that puts a job in the background makes it ignore SIGINT; env undoes that.
    List<String> command =
        List.of(
            "env",
            "--default-signal=INT",
            java,
            "-cp",
            System.getProperty("java.class.path"),
            Solving.class.getName());
    ProcessBuilder builder = new ProcessBuilder(ProcessTree.inOwnSession(command));
    builder.environment().put("TMPDIR", temporary.toString());
    Path printed = parent.resolve("printed");
    Process jvm = builder.redirectOutput(printed.toFile()).start();
    try {
      Processes.await(() -> printed.toFile().length() > 0);
      List<String> family = List.of(Files.readAllLines(printed).get(0).split(" ", -1));
      List<String> all =
          Stream.concat(family.stream(), jvm.children().map(child -> "" + child.pid())).toList();
      assertThat(family).hasSize(4).allMatch(Processes::runs);
      assertThat(temporary).isNotEmptyDirectory();

      // To the JVM's whole process group, as a terminal sends it.
      new ProcessBuilder("sh", "-c", "kill -s $0 -- -$1", signal, "" + jvm.pid()).start().waitFor();
      jvm.waitFor();

      if (signal.equals("KILL")) {
        Processes.await(() -> all.stream().noneMatch(Processes::runs));
      } else {
        assertThat(Files.readAllLines(printed)).endsWith("cancelled");
      }
      assertThat(all).noneMatch(Processes::runs);
      assertThat(temporary).isEmptyDirectory();
    } finally {
      jvm.destroyForcibly();
    }
  }
}
