package org.palpate.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.palpate.api.InputException;

/** Names that come from users and messages, and must stay in their folder. */
public final class FileNames {
  private static final int MAX_BYTES = 255;
  // Leaves room for a number and an ending.
  private static final int MAX_STEM_BYTES = 200;

  private FileNames() {}

  /** The name, if it can only be that of an entry in a folder; {@code what} starts the refusal. */
  public static String requirePlain(String name, String what) {
    if (name.matches("\\.*")
        || name.contains("/")
        || name.contains("\0")
        || name.getBytes(UTF_8).length > MAX_BYTES
        || !name.equals(String.valueOf(Path.of(name).getFileName()))) {
      throw new InputException(what + " must be a plain file name, not '" + name + "'");
    }
    return name;
  }

  /** The first of {@code stem}, {@code stem-2}, … with this ending that the folder lacks. */
  public static Path free(Path folder, String stem, String ending) {
    String fitting = stem;
    while (fitting.getBytes(UTF_8).length > MAX_STEM_BYTES) {
      fitting = fitting.substring(0, fitting.offsetByCodePoints(fitting.length(), -1));
    }
    Path path = folder.resolve(fitting + ending);
    for (int number = 2; Files.exists(path, LinkOption.NOFOLLOW_LINKS); number++) {
      path = folder.resolve(fitting + "-" + number + ending);
    }
    return path;
  }
}
