package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.palpate.formats.FileNames;
import org.palpate.formats.WholeFiles;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.store.Arrivals;

/** {@code failed/}: files that could not be used, each with its reason beside it. */
final class FailedFolder {
  private static final String WHY = ".why.txt";

  private final Path folder;

  FailedFolder(Home home) {
    folder = home.failed();
  }

  /** Moves a file here under a name, and returns its new path. */
  synchronized Path take(Path file, String name, String reason) throws IOException {
    Path target = free(Path.of(name));
    explain(target, reason);
    try {
      Moves.whole(file, target);
    } catch (IOException e) {
      Files.deleteIfExists(Path.of(target + WHY));
      throw e;
    }
    return target;
  }

  /** Leaves a file where its author edits it, and keeps one copy of each content that failed. */
  synchronized void copy(Path file, String reason) throws IOException {
    for (Path earlier : Arrivals.entries(folder)) {
      if (Files.isRegularFile(earlier)
          && Files.size(earlier) == Files.size(file)
          && Files.mismatch(earlier, file) < 0) {
        explain(earlier, reason);
        return;
      }
    }
    Path target = free(file);
    explain(target, reason);
    WholeFiles.write(target, out -> Files.copy(file, out));
  }

  private Path free(Path file) {
    String name = String.valueOf(file.getFileName());
    String stem = ScanToAnswer.nameOf(file);
    boolean usualEnding = name.startsWith(stem) && name.length() - stem.length() < 12;
    return usualEnding
        ? FileNames.free(folder, stem, name.substring(stem.length()))
        : FileNames.free(folder, name, "");
  }

  private static void explain(Path file, String reason) throws IOException {
    WholeFiles.write(Path.of(file + WHY), reason + "\n");
  }
}
