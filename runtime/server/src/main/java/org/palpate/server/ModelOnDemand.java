package org.palpate.server;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.palpate.study.model.Model;

/** A stored model that is in memory only while scans arrive for it. */
final class ModelOnDemand {
  private static final long IDLE_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final Path file;
  private @Nullable Model model;
  private long used;

  ModelOnDemand(Path file) {
    this.file = file;
  }

  synchronized Model get() {
    model = model != null ? model : Model.read(file);
    used = System.nanoTime();
    return model;
  }

  synchronized void releaseIfIdle() {
    if (System.nanoTime() - used > IDLE_NANOS) {
      model = null;
    }
  }
}
