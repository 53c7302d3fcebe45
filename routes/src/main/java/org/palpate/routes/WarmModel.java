package org.palpate.routes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.palpate.study.Catalog;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Posterior;

/** Keeps the model that was used last loaded. One scan at a time uses it, on all cores. */
final class WarmModel implements AutoCloseable {
  /** Work with a loaded model. */
  @FunctionalInterface
  interface Work<T> {
    T apply(Posterior posterior) throws IOException, InterruptedException;
  }

  private record Version(Path file, long size, java.nio.file.attribute.FileTime modified) {}

  private final Catalog catalog;
  private @Nullable Version version;
  private @Nullable Posterior posterior;

  WarmModel(Catalog catalog) {
    this.catalog = catalog;
  }

  synchronized <T> T use(Path modelOrRun, Work<T> work) throws IOException, InterruptedException {
    Path file = Model.locate(modelOrRun);
    Version wanted =
        new Version(file.toRealPath(), Files.size(file), Files.getLastModifiedTime(file));
    if (posterior == null || !wanted.equals(version)) {
      close();
      posterior = new Posterior(Model.read(file), catalog);
      version = wanted;
    }
    return work.apply(posterior);
  }

  @Override
  public synchronized void close() {
    if (posterior != null) {
      posterior.close();
      posterior = null;
    }
  }
}
