package org.palpate.connectors.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.palpate.api.SolveException;

/** A private folder under TMPDIR that goes when it is closed, or at the latest with the JVM. */
public final class Scratch implements AutoCloseable {
  private static final long EVIDENCE_BYTES = 32L << 20;
  private static final int EVIDENCE_FILES = 100;

  private final Path folder;

  private Scratch(Path folder) {
    this.folder = folder;
  }

  /** A new, empty folder. */
  public static Scratch create() throws IOException, InterruptedException {
    return new Scratch(Watchdog.newFolder());
  }

  /** The folder's absolute path. */
  public Path folder() {
    return folder;
  }

  /** A file in the folder. */
  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /**
   * The exception for a failed draw, with the folder's files as evidence: the smallest first, up to
   * 100 files and 32 MiB.
   *
   * @throws InterruptedException when Palpate is stopping, so that the draw does not count as
   *     failed
   */
  public SolveException failure(String message, String log) throws InterruptedException {
    Map<String, byte[]> files = new HashMap<>();
    long room = EVIDENCE_BYTES;
    List<File> smallest =
        entries(folder.toFile())
            .filter(File::isFile)
            .sorted(Comparator.comparingLong(File::length))
            .limit(EVIDENCE_FILES)
            .toList();
    for (File file : smallest) {
      room -= file.length();
      try {
        if (room >= 0) {
          files.put(file.getName(), Files.readAllBytes(file.toPath()));
        }
      } catch (IOException unreadable) {
        // The other files are still worth keeping.
      }
    }
    Watchdog.throwIfStopping(Duration.ZERO);
    return new SolveException(message, log, files);
  }

  /** Removes the folder, without following links out of it. */
  @Override
  public void close() {
    remove(folder.toFile());
  }

  /** What cannot be removed now is left to the watchdog. */
  private static void remove(File file) {
    if (Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS)) {
      file.setWritable(true);
      entries(file).forEach(Scratch::remove);
    }
    file.delete();
  }

  private static Stream<File> entries(File directory) {
    return Stream.of(Objects.requireNonNullElse(directory.listFiles(), new File[0]));
  }
}
