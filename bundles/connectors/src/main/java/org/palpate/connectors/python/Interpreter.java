package org.palpate.connectors.python;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.palpate.api.SolveException;
import org.palpate.connectors.process.ChildProcess;
import org.palpate.connectors.process.Launch;
import org.palpate.connectors.process.Outcome;
import org.palpate.connectors.process.Scratch;

/** One Python process, which answers one request at a time. */
final class Interpreter implements AutoCloseable {
  private static final Duration TIME_TO_EXIT = Duration.ofSeconds(3);
  private static final Duration LOOK_EVERY = Duration.ofMillis(200);

  private final Scratch scratch;
  private final Link link;
  private final ChildProcess process;
  // Reading a pipe cannot time out or be interrupted, so this thread does it for the caller.
  private final ExecutorService requestThread =
      Executors.newSingleThreadExecutor(Interpreter::daemon);
  private volatile boolean closed;

  private Interpreter(Scratch scratch, Link link, ChildProcess process) {
    this.scratch = scratch;
    this.link = link;
    this.process = process;
  }

  /** Starts it in the study's folder, with a temporary folder of its own. */
  static Interpreter start(List<String> command, Path folder)
      throws IOException, InterruptedException {
    Scratch scratch = Scratch.create();
    Link link = new Link(scratch.resolve("link"));
    try {
      List<String> line = new ArrayList<>(command);
      line.addAll(PythonPackage.arguments(link));
      Map<String, String> environment =
          Map.of(
              "TMPDIR", scratch.folder().toString(),
              "PYTHONIOENCODING", "utf-8:backslashreplace",
              // So that sets keep one order in all interpreters, and draws repeat.
              "PYTHONHASHSEED", System.getenv().getOrDefault("PYTHONHASHSEED", "0"));
      return new Interpreter(
          scratch, link, new Launch(line, folder, environment).startDialogue(link::claims));
    } catch (IOException | InterruptedException | RuntimeException e) {
      link.close();
      scratch.close();
      throw e;
    }
  }

  /**
   * The reply to a request.
   *
   * @throws SolveException when Python raised an exception, crashed or hung; see {@link #isAlive}
   */
  Message ask(Message request, Duration timeout) throws InterruptedException {
    process.clearLog();
    Message reply;
    try {
      reply = await(requestThread.submit(() -> link.exchange(request, process.input())), timeout);
    } catch (InterruptedException e) {
      close();
      throw e;
    } catch (RejectedExecutionException rejected) {
      throw new InterruptedException("the solver was closed");
    }
    Optional<String> error = reply.error();
    if (error.isPresent()) {
      link.awaitLog();
      throw failure(error.get());
    }
    return reply;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Tells an idle interpreter to end by itself, so that its libraries can tidy up. */
  void disconnect() {
    link.close();
    Link.closeQuietly(process.input());
  }

  /** Gives it a moment after {@link #disconnect}, then closes it. */
  void closeGently() {
    try {
      process.waitFor(TIME_TO_EXIT);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    close();
  }

  /** Ends it at once. A call under way counts as cancelled. */
  @Override
  public void close() {
    closed = true;
    end();
  }

  private void end() {
    process.close();
    disconnect();
    requestThread.shutdownNow();
    scratch.close();
  }

  private Message await(Future<Message> reply, Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    while (true) {
      boolean wasAlive = process.isAlive();
      long left = deadline - System.nanoTime();
      try {
        return reply.get(Math.min(left, LOOK_EVERY.toNanos()), TimeUnit.NANOSECONDS);
      } catch (TimeoutException notYet) {
        if (!wasAlive || left <= 0) {
          throw lost(process.waitFor(Duration.ZERO), timeout);
        }
      } catch (ExecutionException broken) {
        if (broken.getCause() instanceof Error fatal) {
          throw fatal;
        }
        OptionalInt status = process.waitFor(TIME_TO_EXIT);
        throw status.isPresent() ? lost(status, timeout) : lost("broke off its reply");
      }
    }
  }

  private SolveException lost(OptionalInt status, Duration timeout) throws InterruptedException {
    return lost(new Outcome(status, timeout, "").describe());
  }

  private SolveException lost(String how) throws InterruptedException {
    end();
    return failure("Python " + how + Outcome.lastLines(process.log()));
  }

  private SolveException failure(String message) throws InterruptedException {
    if (closed) {
      throw new InterruptedException("the solver was closed");
    }
    return scratch.failure(message, process.log());
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "palpate-python");
    thread.setDaemon(true);
    return thread;
  }
}
