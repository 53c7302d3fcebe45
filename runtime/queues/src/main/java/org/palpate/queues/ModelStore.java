package org.palpate.queues;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;
import org.palpate.study.file.Digests;

/**
 * Models by the digest of their file, so that a job keeps its model though another is published.
 */
public record ModelStore(Path folder) {
  /** Copies a file in, and returns its id. */
  public String put(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String id = Digests.of(bytes);
    if (!Files.exists(path(id))) {
      WholeFiles.write(path(id), out -> out.write(bytes));
    }
    return id;
  }

  /** Where the model with this id is, or would be. */
  public Path path(String id) {
    if (!id.matches("[0-9a-f]{64}")) {
      throw new InputException("'" + id + "' is no model's id");
    }
    return folder.resolve(id + ".zip");
  }

  /** Removes all other models. */
  public void keepOnly(Set<String> ids) throws IOException {
    Set<Path> kept = ids.stream().map(this::path).collect(Collectors.toSet());
    try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
      for (Path file : files.filter(file -> !kept.contains(file)).toList()) {
        Files.delete(file);
      }
    }
  }
}
