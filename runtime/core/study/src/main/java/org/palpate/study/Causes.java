package org.palpate.study;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.palpate.api.InputException;
import org.palpate.api.SolveException;

/** Whatever went wrong, in the words that a user gets. */
public final class Causes {
  private Causes() {}

  /** The first exception of a kind in a chain of causes, since Camel and thread pools wrap them. */
  public static <T extends Throwable> Optional<T> find(Throwable thrown, Class<T> kind) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst();
  }

  /** One message, with no stack trace. */
  public static String describe(Throwable thrown) {
    for (Throwable e = thrown; e != null; e = e.getCause()) {
      if (e instanceof AccessDeniedException denied) {
        return denied.getFile() + ": permission denied";
      } else if (e instanceof NoSuchFileException missing) {
        return missing.getFile() + ": no such file or folder";
      } else if (e instanceof InputException
          || e instanceof InvalidPathException
          || e instanceof StageException
          || e instanceof SolveException
          || e instanceof IOException) {
        return String.valueOf(e.getMessage());
      }
    }
    return fault(thrown);
  }

  /** The message for a bug, with the plugin and its line where one was running. */
  public static String fault(Throwable thrown) {
    return PluginClasses.describe(thrown).orElse("a fault in Palpate or a plugin: " + thrown);
  }
}
