package org.palpate.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/** A private temporary folder. One that a killed process left is removed by the next to start. */
public final class ScratchFolder implements Closeable {
  private static final String PREFIX = "palpate-scratch-";

  private final Path folder;
  private final FileChannel owner;

  /** Makes it among the system's temporary files. */
  public ScratchFolder() throws IOException {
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

  /** A path in it that nothing else has. */
  public Path fresh() {
    return folder.resolve(UUID.randomUUID().toString());
  }

  /** Whether its disk has less than a megabyte left. */
  public boolean isFull() throws IOException {
    return Files.getFileStore(folder).getUsableSpace() < 1 << 20;
  }

  private static void removeIfAbandoned(Path other) {
    try (FileChannel channel = FileChannel.open(other.resolve("owner"), StandardOpenOption.WRITE)) {
      if (channel.tryLock() != null) {
        WholeFiles.delete(other);
      }
    } catch (IOException | UncheckedIOException | OverlappingFileLockException notOurs) {
      System.getLogger(ScratchFolder.class.getName())
          .log(System.Logger.Level.DEBUG, "leaving {0}: {1}", other, notOurs);
    }
  }

  @Override
  public void close() throws IOException {
    try (owner) {
      WholeFiles.delete(folder);
    }
  }
}
