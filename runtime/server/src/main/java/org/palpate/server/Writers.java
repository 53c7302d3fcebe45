package org.palpate.server;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The files that processes of this machine hold open for writing, as far as Linux shows them. It
 * looks once, when first asked.
 */
final class Writers {
  private static final Path PROCESSES = Path.of("/proc");

  private @Nullable Map<Path, List<Path>> descriptors;

  boolean hold(Path file) {
    if (descriptors == null) {
      descriptors = look();
    }
    try {
      return descriptors.getOrDefault(file.toRealPath(), List.of()).stream()
          .anyMatch(Writers::writes);
    } catch (IOException gone) {
      return false;
    }
  }

  private static Map<Path, List<Path>> look() {
    Map<Path, List<Path>> found = new HashMap<>();
    for (Path process : children(PROCESSES, "[0-9]*")) {
      for (Path descriptor : children(process.resolve("fd"), "*")) {
        try {
          found
              .computeIfAbsent(Files.readSymbolicLink(descriptor), file -> new ArrayList<>())
              .add(descriptor);
        } catch (IOException closedMeanwhile) {
          // Then it writes nothing.
        }
      }
    }
    return found;
  }

  /** The link's own permissions are the mode that the file was opened in. */
  private static boolean writes(Path descriptor) {
    try {
      return Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
          .contains(PosixFilePermission.OWNER_WRITE);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  private static List<Path> children(Path folder, String glob) {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
      return StreamSupport.stream(entries.spliterator(), false).toList();
    } catch (IOException | DirectoryIteratorException notShown) {
      return List.of();
    }
  }
}
