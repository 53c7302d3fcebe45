package org.palpate.runtime;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.palpate.diffusion.engine.PyTorch;
import org.palpate.runtime.cli.Palpate;
import org.palpate.runtime.cli.Preloading;

/** The process: its streams, its exit status, and what Ctrl-C does. */
public final class Main {
  private static final int SECONDS_TO_STOP = 20;

  private Main() {}

  /** Runs one command. */
  public static void main(String[] arguments) {
    PyTorch.stayOffline();
    System.setProperty("java.awt.headless", "true");
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    // Standard output is for results alone, whatever a plugin prints.
    System.setOut(System.err);
    Thread worker = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker, ended)));
    int status;
    try {
      status = Palpate.execute(List.of(arguments), out, err);
      Preloading.finish();
    } finally {
      ended.countDown();
    }
    System.exit(status);
  }

  /** Gives a stage the time to write its checkpoint and end its solvers. */
  private static void stop(Thread worker, CountDownLatch ended) {
    if (ended.getCount() > 0) {
      worker.interrupt();
    }
    try {
      ended.await(SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
