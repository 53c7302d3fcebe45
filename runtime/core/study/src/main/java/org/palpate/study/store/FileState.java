package org.palpate.study.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * The attributes that show whether a file has changed.
 *
 * @param identity the file's key and its change time. Only these show new permissions, or a copy
 *     that keeps the size and the date
 */
public record FileState(long size, long modifiedMicros, String identity) {
  /** Empty for a file that has just gone. */
  public static Optional<FileState> of(Path file, LinkOption... links) {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    String wanted =
        unix ? "unix:size,lastModifiedTime,fileKey,ctime" : "size,lastModifiedTime,creationTime";
    try {
      Map<String, Object> now = Files.readAttributes(file, wanted, links);
      return Optional.of(
          new FileState(
              (Long) Objects.requireNonNull(now.get("size")),
              ((FileTime) Objects.requireNonNull(now.get("lastModifiedTime")))
                  .to(TimeUnit.MICROSECONDS),
              now.get("fileKey") + " " + now.get(unix ? "ctime" : "creationTime")));
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  /** True if the file has not been saved again; its permissions may have changed. */
  public boolean hasSizeAndDateOf(FileState other) {
    return size == other.size && modifiedMicros == other.modifiedMicros;
  }
}
