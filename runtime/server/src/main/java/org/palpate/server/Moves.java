package org.palpate.server;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.palpate.formats.WholeFiles;

/** Moves that leave a whole copy in one place or the other at every moment. */
final class Moves {
  private Moves() {}

  /** One rename; across file systems, a hidden copy that is renamed before the source goes. */
  static void whole(Path source, Path target) throws IOException {
    Path partial = WholeFiles.partial(target);
    try {
      Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException otherFileSystem) {
      try (Stream<Path> tree = Files.walk(source)) {
        for (Path entry : tree.toList()) {
          copy(entry, partial.resolve(source.relativize(entry)));
        }
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        WholeFiles.delete(partial);
      }
      try {
        WholeFiles.delete(source);
      } catch (IOException stays) {
        if (!Files.isDirectory(target)) {
          // Or the file would be taken again and again.
          Files.delete(target);
        }
        throw stays;
      }
    }
  }

  private static void copy(Path entry, Path copy) throws IOException {
    if (Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)) {
      WholeFiles.write(copy, out -> Files.copy(entry, out));
    } else {
      Files.copy(entry, copy, LinkOption.NOFOLLOW_LINKS);
    }
  }
}
