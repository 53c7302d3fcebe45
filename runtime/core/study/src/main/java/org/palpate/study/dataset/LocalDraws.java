package org.palpate.study.dataset;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Draws on this machine's threads. Until one has worked, they are tried one at a time. */
public final class LocalDraws implements Draws {
  // Room for the threads to run ahead of one slow draw.
  private static final int AHEAD_PER_THREAD = 16;
  private static final int AHEAD_VALUES = 1 << 24;

  private final Simulator simulator;
  private final int[] indices;
  private final Deque<Future<Outcome>> pending = new ArrayDeque<>();
  private @Nullable ExecutorService threads;
  private Listener listener = outcome -> {};
  private int ahead;
  private int started;

  /** Takes the simulator over, and closes it at the end. */
  public LocalDraws(Simulator simulator, int[] indices) {
    this.simulator = simulator;
    this.indices = indices.clone();
  }

  @Override
  public Outcome next() throws IOException, InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (threads == null) {
      return first();
    }
    while (started < indices.length && pending.size() < ahead) {
      int index = indices[started++];
      pending.add(threads.submit(() -> simulate(index)));
    }
    try {
      return pending.remove().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      } else if (e.getCause() instanceof InterruptedException cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  @Override
  public boolean reportTo(Listener other) {
    listener = other;
    return true;
  }

  private Outcome simulate(int index) throws IOException, InterruptedException {
    Outcome outcome = simulator.simulate(index);
    listener.finished(outcome);
    return outcome;
  }

  private Outcome first() throws IOException, InterruptedException {
    Outcome outcome = simulate(indices[started++]);
    if (outcome instanceof Outcome.Solved solved) {
      int count = simulator.parallelism();
      int size = solved.measurement().size() + solved.draw().field().size();
      ahead = Math.max(count, Math.min(count * AHEAD_PER_THREAD, AHEAD_VALUES / size));
      threads = Executors.newFixedThreadPool(count, work -> new Thread(work, "palpate-solver"));
    }
    return outcome;
  }

  @Override
  public void close() {
    try (simulator) {
      if (threads != null) {
        threads.shutdownNow();
        threads.awaitTermination(5, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
