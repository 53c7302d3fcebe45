package org.palpate.connectors.process;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A program to run. It gets one BLAS and OpenMP thread unless the environment says otherwise, since
 * Palpate fills the cores with solves.
 *
 * @param command the program and its arguments, which no shell reads; see {@link Programs#locate}
 * @param folder its working folder
 * @param environment variables on top of Palpate's own
 */
public record Launch(List<String> command, Path folder, Map<String, String> environment) {
  /** Copies the collections. */
  public Launch {
    command = List.copyOf(command);
    environment = Map.copyOf(environment);
  }

  /** A program with Palpate's own environment. */
  public Launch(List<String> command, Path folder) {
    this(command, folder, Map.of());
  }

  /** Runs it to its end or to the timeout. Its whole process tree is gone afterwards. */
  public Outcome run(Duration timeout) throws IOException, InterruptedException {
    return run(timeout, line -> {});
  }

  /** The same, showing each line that it prints to {@code observer}, on another thread. */
  public Outcome run(Duration timeout, Consumer<String> observer)
      throws IOException, InterruptedException {
    ChildProcess child = start(observer);
    OptionalInt status;
    try (child) {
      status = child.waitFor(timeout);
    }
    return new Outcome(status, timeout, child.log());
  }

  /** Starts it with an empty standard input, for a caller that enforces its own timeout. */
  public ChildProcess start(Consumer<String> observer) throws IOException, InterruptedException {
    ChildProcess child =
        new ChildProcess(
            this,
            true,
            line -> {
              if (!line.isEmpty()) {
                observer.accept(line);
              }
              return false;
            });
    child.input().close();
    return child;
  }

  /**
   * Starts it for a dialogue over its standard input.
   *
   * @param claims sees each line that it prints, on either stream, and returns true for those that
   *     belong to the dialogue and not in the log
   */
  public ChildProcess startDialogue(Predicate<String> claims)
      throws IOException, InterruptedException {
    return new ChildProcess(this, false, claims);
  }
}
