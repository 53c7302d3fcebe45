package org.palpate.connectors.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sees that no program and no scratch folder outlives the JVM. A small shell process holds the far
 * end of a pipe, which the system closes however the JVM ends, and then cleans up.
 */
final class Watchdog {
  private static final Path SHELL = Path.of("/bin/sh");
  private static final Path TEMPORARY = temporaryFolder();
  private static final String PREFIX =
      "palpate-" + UUID.randomUUID().toString().substring(0, 8) + "-";
  private static final CountDownLatch STOPPING = new CountDownLatch(1);
  private static final Set<Process> RUNNING = new HashSet<>();
  private static @Nullable Process shell;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Watchdog::stop, "palpate-watchdog"));
    } catch (IllegalStateException alreadyStopping) {
      STOPPING.countDown();
    }
  }

  private Watchdog() {}

  static synchronized Path newFolder() throws IOException, InterruptedException {
    startIfNeeded();
    return Files.createTempDirectory(TEMPORARY, PREFIX);
  }

  static synchronized Process start(ProcessBuilder builder)
      throws IOException, InterruptedException {
    startIfNeeded();
    Process process = builder.start();
    RUNNING.add(process);
    tell("+ ", process);
    return process;
  }

  static synchronized void release(Process process) {
    RUNNING.remove(process);
    tell("- ", process);
  }

  /** Throws if the JVM is shutting down, or starts to within this time. */
  static void throwIfStopping(Duration within) throws InterruptedException {
    if (STOPPING.await(within.toMillis(), TimeUnit.MILLISECONDS)) {
      throw new InterruptedException("Palpate is stopping");
    }
  }

  private static void startIfNeeded() throws IOException, InterruptedException {
    throwIfStopping(Duration.ZERO);
    if ((shell == null || !shell.isAlive()) && Files.isExecutable(SHELL)) {
      List<String> command =
          List.of(
              SHELL.toString(),
              "-c",
              script(),
              "palpate-watchdog",
              TEMPORARY.resolve(PREFIX).toString());
      shell =
          new ProcessBuilder(ProcessTree.inOwnSession(command))
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      RUNNING.forEach(process -> tell("+ ", process));
    }
  }

  private static void tell(String sign, Process process) {
    try {
      if (shell != null) {
        shell.getOutputStream().write((sign + process.pid() + "\n").getBytes(UTF_8));
        shell.getOutputStream().flush();
      }
    } catch (IOException ended) {
      // The next start replaces the watchdog, and gives the new one the whole list.
    }
  }

  /**
   * Uses only the JDK, since this bundle can load no more classes once its framework has stopped.
   */
  private static synchronized void stop() {
    STOPPING.countDown();
    try {
      if (shell != null && shell.isAlive()) {
        shell.getOutputStream().close();
        shell.waitFor(10, TimeUnit.SECONDS);
      }
    } catch (IOException | InterruptedException e) {
      // The loop below does what can still be done.
    }
    for (Process process : RUNNING) {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.toHandle().destroyForcibly();
      }
    }
  }

  private static String script() throws IOException {
    try (InputStream text = Watchdog.class.getResourceAsStream("watchdog.sh")) {
      return new String(Objects.requireNonNull(text).readAllBytes(), UTF_8);
    }
  }

  /** Clusters name their fast disk in TMPDIR, which Java ignores. */
  private static Path temporaryFolder() {
    String named = System.getenv("TMPDIR");
    boolean usable = named != null && !named.isEmpty() && Files.isDirectory(Path.of(named));
    return Path.of(usable ? named : System.getProperty("java.io.tmpdir")).toAbsolutePath();
  }
}
