package org.palpate.api;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Palpate's readers and writers of array files, as a service: a component gets it with
 * {@code @Reference}. A file that cannot be read raises an {@link InputException} that names it.
 */
@org.osgi.annotation.versioning.ProviderType
public interface ArrayFiles {
  /**
   * Reads one array.
   *
   * @param variable its name in a file with several, or null for the one obvious array
   */
  NumericArray read(Path file, @Nullable String variable);

  /**
   * Opens the arrays along a file's first axis, or a folder's files in the order of their names.
   */
  ArrayStack open(Path fileOrFolder, @Nullable String variable);

  /** Writes an array, whole or not at all, in the format that the file's extension names. */
  void write(Path file, NumericArray array) throws IOException;
}
