package org.palpate.diffusion.engine;

import ai.djl.Device;
import ai.djl.ndarray.NDManager;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Threads that each run the network on their own share of the examples. On small layers this keeps
 * cores far busier than splitting every operator, and it does not stall when a core is taken.
 */
public final class NetworkThreads implements AutoCloseable {
  /** One thread's share. Every tensor that it makes is freed when it returns. */
  @FunctionalInterface
  public interface Task<T> {
    T run(NetworkThread thread, int index);
  }

  private final NDManager manager;
  private final List<NetworkThread> threads;
  private final ExecutorService pool;
  private volatile boolean cancelled;

  /** Threads on the process's device. */
  public NetworkThreads() {
    this(Devices.preferred());
  }

  /** Threads on a device. A GPU gets one, since it is kept busy by whole batches. */
  public NetworkThreads(Device device) {
    manager = PyTorch.engine().newBaseManager(device);
    threads =
        Stream.generate(() -> new NetworkThread(manager.newSubManager(), () -> cancelled))
            .limit(device.isGpu() ? 1 : PyTorch.NETWORK_THREADS)
            .toList();
    pool =
        Executors.newFixedThreadPool(
            threads.size(),
            work -> {
              Thread thread = new Thread(work, "palpate-network");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** How many tasks run at once. */
  public int count() {
    return threads.size();
  }

  /** Runs the task on the first threads, and returns their results in order. */
  public synchronized <T> List<T> run(int count, Task<T> task) {
    cancelled = false;
    List<CompletableFuture<T>> running =
        IntStream.range(0, count)
            .mapToObj(i -> CompletableFuture.supplyAsync(() -> scoped(task, i), pool))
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
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return running.stream().map(CompletableFuture::join).toList();
  }

  private <T> T scoped(Task<T> task, int index) {
    NetworkThread thread = threads.get(index);
    return thread.freeingTensors(() -> task.run(thread, index));
  }

  @Override
  public synchronized void close() {
    pool.shutdown();
    manager.close();
  }
}
