package org.palpate.runtime.platform;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.palpate.formats.WholeFiles;
import org.slf4j.LoggerFactory;

/** Felix's working folder. One that a killed process left is removed by the next to start. */
final class BundleCache implements Closeable {
  private static final String PREFIX = "palpate-felix-";

  private final Path folder;
  private final FileChannel owner;

  BundleCache() throws IOException {
    String mine = PREFIX + ProcessHandle.current().pid() + "-";
    folder = Files.createTempDirectory(mine);
    // The lock comes before the name that others look for, so that they never see it free.
    Path claim = folder.resolve("claim");
    owner = FileChannel.open(claim, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    owner.lock();
    Files.move(claim, folder.resolve("owner"));
    try (var others =
        Files.newDirectoryStream(Objects.requireNonNull(folder.getParent()), PREFIX + "*")) {
      for (Path other : others) {
        if (!String.valueOf(other.getFileName()).startsWith(mine)) {
          removeIfAbandoned(other);
        }
      }
    }
  }

  Path storage() {
    return folder.resolve("bundles");
  }

  boolean isFull() throws IOException {
    return Files.getFileStore(folder).getUsableSpace() < 1 << 20;
  }

  private static void removeIfAbandoned(Path other) {
    try (FileChannel channel = FileChannel.open(other.resolve("owner"), StandardOpenOption.WRITE)) {
      if (channel.tryLock() != null) {
        WholeFiles.delete(other);
      }
    } catch (IOException | UncheckedIOException | OverlappingFileLockException notOurs) {
      LoggerFactory.getLogger(BundleCache.class).debug("leaving {}: {}", other, notOurs.toString());
    }
  }

  @Override
  public void close() throws IOException {
    try (owner) {
      WholeFiles.delete(folder);
    }
  }
}
