package org.palpate.runtime.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.palpate.diffusion.engine.PyTorch;
import org.palpate.report.Drawing;
import org.slf4j.LoggerFactory;

/** Starts PyTorch and the fonts on a thread of its own, while Felix and Camel start. */
public final class Preloading {
  private static volatile @Nullable Thread loader;

  private Preloading() {}

  /** Returns at once. What fails here fails again where it is needed, and is reported there. */
  static void start() {
    Thread thread = new Thread(Preloading::load, "palpate-preload");
    thread.start();
    loader = thread;
  }

  /** Waits for it. A process that ended while PyTorch is unpacked would leave half of it behind. */
  public static void finish() {
    Thread thread = loader;
    try {
      if (thread != null) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void load() {
    // PyTorch comes last, when Felix has made its first calls of native methods.
    for (Runnable part : List.<Runnable>of(Drawing::prepare, PyTorch::engine)) {
      try {
        part.run();
      } catch (RuntimeException | LinkageError e) {
        LoggerFactory.getLogger(Preloading.class).debug("cannot preload", e);
      }
    }
  }
}
