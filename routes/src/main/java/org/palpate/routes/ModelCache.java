package org.palpate.routes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.palpate.study.Catalog;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;

/** Keeps recently used models in memory. A model answers one scan at a time, on all cores. */
final class ModelCache implements AutoCloseable {
  /** Work with a loaded model. */
  @FunctionalInterface
  interface Work<T> {
    T apply(Posterior posterior) throws IOException, InterruptedException;
  }

  private static final int CAPACITY = 8;
  // A loaded model holds tens of megabytes and its own threads, and loads again in a moment.
  private static final long IDLE_NANOS = TimeUnit.MINUTES.toNanos(1);

  private record Version(Path file, long size, FileTime modified, long revision) {}

  private static final class Loaded {
    final Catalog.Lease services;
    final Posterior posterior;
    final Lock lock = new ReentrantLock(true);
    int users;
    long released;

    Loaded(Catalog.Lease services, Posterior posterior) {
      this.services = services;
      this.posterior = posterior;
    }
  }

  private final Catalog catalog;
  // In the order of their last use.
  private final Map<Version, Loaded> models = new LinkedHashMap<>(CAPACITY, 0.75f, true);

  ModelCache(Catalog catalog) {
    this.catalog = catalog;
  }

  <T> T use(Path modelOrRun, Work<T> work) throws IOException, InterruptedException {
    Path file = Model.locate(modelOrRun);
    return use(file, () -> Model.read(file), work);
  }

  /** Takes the file's model from {@code reader}, unless it is loaded. */
  <T> T use(Path file, Supplier<Model> reader, Work<T> work)
      throws IOException, InterruptedException {
    Loaded model = acquire(file, reader);
    try {
      model.lock.lockInterruptibly();
      try {
        return work.apply(model.posterior);
      } finally {
        model.lock.unlock();
      }
    } finally {
      release(model);
    }
  }

  private synchronized Loaded acquire(Path file, Supplier<Model> reader) throws IOException {
    Version wanted =
        new Version(
            file.toRealPath(),
            Files.size(file),
            Files.getLastModifiedTime(file),
            catalog.revision());
    Loaded model = models.get(wanted);
    if (model == null) {
      unload((earlier, loaded) -> earlier.file.equals(wanted.file));
      Catalog.Lease services = catalog.lease();
      try {
        model = new Loaded(services, new Posterior(reader.get(), services));
      } catch (RuntimeException e) {
        services.close();
        throw e;
      }
      models.put(wanted, model);
    }
    model.users++;
    return model;
  }

  private synchronized void release(Loaded model) {
    model.users--;
    model.released = System.nanoTime();
    tidy();
  }

  /**
   * Unloads models that use a replaced plugin, the least recently used, and all idle ones but one.
   */
  synchronized void tidy() {
    long revision = catalog.revision();
    long now = System.nanoTime();
    unload(
        (version, model) ->
            version.revision != revision
                || models.size() > (now - model.released > IDLE_NANOS ? 1 : CAPACITY));
  }

  private void unload(BiPredicate<Version, Loaded> unwanted) {
    for (var entries = models.entrySet().iterator(); entries.hasNext(); ) {
      var entry = entries.next();
      if (entry.getValue().users == 0 && unwanted.test(entry.getKey(), entry.getValue())) {
        entry.getValue().posterior.close();
        entry.getValue().services.close();
        entries.remove();
      }
    }
  }

  @Override
  public synchronized void close() {
    unload((version, model) -> true);
  }
}
