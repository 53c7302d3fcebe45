package org.palpate.study.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.palpate.api.InputException;

/**
 * One process's sole claim to a folder, by a lock file in it. The system drops it when the process
 * dies.
 */
public final class FolderLock implements Closeable {
  // Closing any channel of a file drops the process's lock, so no second one may be opened.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Takes the lock, or else refuses with the message {@code busy}. */
  public static FolderLock take(Path lock, String busy) throws IOException {
    Path file =
        Objects.requireNonNull(lock.toAbsolutePath().getParent())
            .toRealPath()
            .resolve(lock.getFileName());
    if (!HELD.add(file)) {
      throw new InputException(busy);
    }
    FileChannel channel = null;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        throw new InputException(busy);
      }
      return new FolderLock(file, channel);
    } catch (IOException | RuntimeException e) {
      if (channel != null) {
        channel.close();
      }
      HELD.remove(file);
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    if (!channel.isOpen()) {
      return;
    }
    try {
      channel.close();
    } finally {
      HELD.remove(file);
    }
  }
}
