package org.palpate.study.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.palpate.api.InputException;

/** One process's claim to a run folder. The system drops it when the process dies. */
final class RunLock implements Closeable {
  static final String FILE = ".lock";
  // Closing any channel of a file drops the process's lock, so no second one may be opened.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel channel;

  private RunLock(Path folder, FileChannel channel) {
    this.folder = folder;
    this.channel = channel;
  }

  static RunLock take(Path run) throws IOException {
    Path folder = run.toRealPath();
    InputException busy =
        new InputException(
            run + ": another Palpate is working in this run; wait for it, or give another --out");
    if (!HELD.add(folder)) {
      throw busy;
    }
    FileChannel channel = null;
    try {
      channel =
          FileChannel.open(
              folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        throw busy;
      }
      return new RunLock(folder, channel);
    } catch (IOException | RuntimeException e) {
      if (channel != null) {
        channel.close();
      }
      HELD.remove(folder);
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
      HELD.remove(folder);
    }
  }
}
