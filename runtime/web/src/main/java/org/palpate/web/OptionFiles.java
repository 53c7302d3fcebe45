package org.palpate.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.palpate.api.InputException;
import org.palpate.formats.FileNames;
import org.palpate.formats.WholeFiles;

/**
 * The files that were uploaded for options such as {@code regions}. An option names one by its id,
 * so it can never name a file of the server's. The least recently used ones make room for new ones.
 */
final class OptionFiles {
  static final int MOST_FILES = 100;
  private static final long MOST_BYTES = 4 * Backend.MAX_SCAN_BYTES;

  private final Path folder;
  private final Map<String, Path> byId = new LinkedHashMap<>(16, 0.75f, true);

  OptionFiles(Path folder) {
    this.folder = folder;
  }

  /** Moves an upload in, and returns its id. Its name stays, since the ending tells its format. */
  synchronized String add(Path upload, String name) throws IOException {
    FileNames.requirePlain(name, "the file's name");
    String id = UUID.randomUUID().toString();
    byId.put(id, Files.move(upload, Files.createDirectories(folder.resolve(id)).resolve(name)));
    while (byId.size() > MOST_FILES || bytes() > MOST_BYTES) {
      String oldest = byId.keySet().iterator().next();
      byId.remove(oldest);
      WholeFiles.delete(folder.resolve(oldest));
    }
    return id;
  }

  private long bytes() {
    return byId.values().stream().mapToLong(file -> file.toFile().length()).sum();
  }

  /** The file that an option names. */
  synchronized Path get(String option, String id) {
    Path file = byId.get(id);
    if (file == null) {
      throw new InputException(
          "the option '%s' takes the id of an uploaded file, and no file has the id '%s'. POST the file to /api/files?name=NAME first"
              .formatted(option, id));
    }
    return file;
  }
}
