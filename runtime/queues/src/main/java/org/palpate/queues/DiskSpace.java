package org.palpate.queues;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.palpate.api.InputException;

/** Recognises a full disk, which is no fault of a job and is waited out. */
public final class DiskSpace {
  // Two files of the broker's journal.
  private static final long NEEDED_BYTES = 4 << 20;
  private static final Pattern NO_ROOM =
      Pattern.compile("(?i)no space left|not enough space|quota exceeded");

  private DiskSpace() {}

  /** Whether the folder's disk has less than 4 MiB left. */
  public static boolean isLow(Path folder) {
    File onDisk = folder.toFile();
    // Some network file systems report no sizes at all.
    return onDisk.getTotalSpace() > 0 && onDisk.getUsableSpace() < NEEDED_BYTES;
  }

  /** Whether a full disk or quota caused a failure of work in this folder. */
  public static boolean caused(Throwable failure, Path folder) {
    return isLow(folder)
        || Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .filter(cause -> !(cause instanceof InputException))
            .anyMatch(cause -> NO_ROOM.matcher(String.valueOf(cause.getMessage())).find());
  }
}
