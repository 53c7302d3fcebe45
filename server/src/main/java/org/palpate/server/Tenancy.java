package org.palpate.server;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;

/** One server's claim to a home. The system drops it when the process dies. */
final class Tenancy implements Closeable {
  private final FileChannel lock;
  private final String owner;

  Tenancy(Home home) throws IOException {
    lock =
        FileChannel.open(home.state("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (lock.tryLock() == null) {
        throw new OverlappingFileLockException();
      }
      Path file = home.state("owner");
      if (!Files.exists(file)) {
        WholeFiles.write(file, UUID.randomUUID().toString());
      }
      owner = Files.readString(file).strip();
    } catch (OverlappingFileLockException e) {
      lock.close();
      throw new InputException(home.path() + ": another Palpate serves this home already", e);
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
