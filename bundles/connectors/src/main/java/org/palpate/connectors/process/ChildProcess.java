package org.palpate.connectors.process;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A running program, from {@link Launch}. Closing it ends its whole process tree. */
public final class ChildProcess implements AutoCloseable {
  private static final List<String> THREAD_LIMITS =
      List.of(
          "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS");

  /** The exit statuses for SIGHUP, SIGINT and SIGTERM. */
  private static final Set<Integer> ASKED_TO_STOP = Set.of(129, 130, 143);

  private final Process process;
  private final Transcript transcript;
  private boolean closed;

  ChildProcess(Launch launch, boolean mergeStreams, Predicate<String> claims)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(ProcessTree.inOwnSession(launch.command()))
            .directory(launch.folder().toFile())
            .redirectErrorStream(mergeStreams);
    Map<String, String> environment = builder.environment();
    environment.putAll(launch.environment());
    // The libraries fall back on OMP_NUM_THREADS, so a user who sets it has set them all.
    if (!environment.containsKey("OMP_NUM_THREADS")) {
      THREAD_LIMITS.forEach(name -> environment.putIfAbsent(name, "1"));
    }
    process = Watchdog.start(builder);
    transcript = new Transcript(claims);
    transcript.follow(process.getInputStream());
    if (!mergeStreams) {
      transcript.follow(process.getErrorStream());
    }
  }

  /**
   * Waits for the program to end, and leaves it running if it does not.
   *
   * @return its exit status, or nothing if it still runs
   * @throws InterruptedException also when it ended because Palpate is stopping
   */
  public OptionalInt waitFor(Duration limit) throws InterruptedException {
    boolean ended = process.waitFor(limit.toNanos(), TimeUnit.NANOSECONDS);
    // A signal to all processes, as from a batch system, may reach the solver before the JVM.
    boolean signalled =
        ended
            && (ProcessTree.hasSessions()
                ? ASKED_TO_STOP.contains(process.exitValue())
                : process.exitValue() != 0);
    Watchdog.throwIfStopping(Duration.ofMillis(signalled ? 500 : 0));
    return ended ? OptionalInt.of(process.exitValue()) : OptionalInt.empty();
  }

  /** True until the program itself has ended. */
  public boolean isAlive() {
    return process.isAlive();
  }

  /** Its standard input, in a dialogue. */
  public OutputStream input() {
    return process.getOutputStream();
  }

  /** The start and the end of what it has printed; complete once it is closed. */
  public String log() {
    return transcript.text();
  }

  /** Forgets what it has printed so far. */
  public void clearLog() {
    transcript.clear();
  }

  /** Ends the program and all that it started, even on an interrupted thread. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      ProcessTree.end(process.toHandle());
      Watchdog.release(process);
      transcript.awaitEnd();
    }
  }
}
