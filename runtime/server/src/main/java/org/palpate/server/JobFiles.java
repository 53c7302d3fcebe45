package org.palpate.server;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.palpate.study.RunFolder;
import org.palpate.study.file.Digests;
import org.palpate.study.posterior.Summary;
import org.palpate.web.Backend;

/**
 * Where a job's files were put, and how to recognise them. Users move and replace folders, and a
 * job's id must never lead to the files of another job.
 *
 * @param folder relative to the home
 * @param digest of a scan's {@code summary.json}, which holds the job's id, or of a study's model
 */
record JobFiles(String folder, String digest) {
  /** Describes the files that are in {@code now}, and that will be kept in {@code place}. */
  static JobFiles of(Backend.Kind kind, Home home, Path place, Path now) throws IOException {
    String relative = home.path().relativize(place).toString().replace(File.separatorChar, '/');
    return new JobFiles(relative, digestOf(kind, now));
  }

  /** The folder, if it still holds these files. */
  Optional<Path> find(Backend.Kind kind, Home home) {
    try {
      Path place = home.path().resolve(folder);
      return !digest.isEmpty() && digest.equals(digestOf(kind, place))
          ? Optional.of(place)
          : Optional.empty();
    } catch (IOException | InvalidPathException gone) {
      return Optional.empty();
    }
  }

  private static String digestOf(Backend.Kind kind, Path folder) throws IOException {
    Path file =
        kind == Backend.Kind.SCAN ? folder.resolve(Summary.FILE) : new RunFolder(folder).model();
    return Digests.of(Files.readAllBytes(file));
  }
}
