package org.palpate.diffusion.engine;

import ai.djl.Device;
import ai.djl.ndarray.NDManager;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Threads that each run the network on their own share of the examples. On small layers this keeps
 * cores far busier than splitting every operator, and it does not stall when a core is taken.
 */
public final class Lanes implements AutoCloseable {
  /** One lane's share. Every tensor that it makes is freed when it returns. */
  @FunctionalInterface
  public interface Task<T> {
    T run(Lane lane, int index);
  }

  private final NDManager manager;
  private final List<Lane> lanes;
  private final ExecutorService threads;
  private volatile boolean cancelled;

  /** Lanes on the process's device. */
  public Lanes() {
    this(Devices.preferred());
  }

  /** Lanes on a device. A GPU gets one, since it is kept busy by whole batches. */
  public Lanes(Device device) {
    manager = Torch.engine().newBaseManager(device);
    lanes =
        Stream.generate(() -> new Lane(manager.newSubManager(), () -> cancelled))
            .limit(device.isGpu() ? 1 : Torch.LANES)
            .toList();
    threads =
        Executors.newFixedThreadPool(
            lanes.size(),
            work -> {
              Thread thread = new Thread(work, "palpate-lane");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** How many tasks run at once. */
  public int count() {
    return lanes.size();
  }

  /** Runs the task on the first lanes, and returns their results in order. */
  public synchronized <T> List<T> run(int count, Task<T> task) {
    cancelled = false;
    List<CompletableFuture<T>> running =
        IntStream.range(0, count)
            .mapToObj(i -> CompletableFuture.supplyAsync(() -> scoped(task, i), threads))
            .toList();
    CompletableFuture<Void> all =
        CompletableFuture.allOf(running.toArray(CompletableFuture<?>[]::new));
    try {
      all.get();
    } catch (InterruptedException | ExecutionException e) {
      cancelled = true;
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
    }
    try {
      // Even when interrupted: native code must be done with its tensors before they are freed.
      all.join();
    } catch (java.util.concurrent.CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return running.stream().map(CompletableFuture::join).toList();
  }

  private <T> T scoped(Task<T> task, int index) {
    Lane lane = lanes.get(index);
    return lane.freeingTensors(() -> task.run(lane, index));
  }

  @Override
  public synchronized void close() {
    threads.shutdown();
    manager.close();
  }
}
