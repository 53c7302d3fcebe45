package org.palpate.server;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.palpate.formats.WholeFiles;
import org.palpate.study.store.FolderLock;

/** One server's claim to a home. The system drops it when the process dies. */
final class HomeLock implements Closeable {
  private final FolderLock lock;
  private final String owner;

  HomeLock(Home home) throws IOException {
    lock =
        FolderLock.take(
            home.state("lock"), home.path() + ": another Palpate serves this home already");
    try {
      Path file = home.state("owner");
      if (!Files.exists(file)) {
        WholeFiles.write(file, UUID.randomUUID().toString());
      }
      owner = Files.readString(file).strip();
    } catch (IOException e) {
      lock.close();
      throw e;
    }
  }

  /** The home's lasting id, under which answers find it after a restart. */
  String owner() {
    return owner;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
