package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** What tells one state of a file from the next. */
record FileState(long size, long modifiedMicros, String fileKey) {
  /** Empty for a file that has just gone. */
  static Optional<FileState> of(Path file, LinkOption... links) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class, links);
      return Optional.of(
          new FileState(
              now.size(),
              now.lastModifiedTime().to(TimeUnit.MICROSECONDS),
              String.valueOf(now.fileKey())));
    } catch (IOException gone) {
      return Optional.empty();
    }
  }
}
