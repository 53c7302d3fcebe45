package org.palpate.formats.bytes;

import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.palpate.api.InputException;

/** Why a file cannot be read, as the rest of a sentence that starts with the file's name. */
public final class BadFile extends IOException {
  public BadFile(String problem) {
    super(problem);
  }

  public static BadFile damaged(String detail) {
    return new BadFile("is damaged: " + detail);
  }

  /** The message for the user about any fault in reading a file. */
  public static InputException explain(Path file, Throwable fault) {
    if (fault instanceof InputException explained) {
      return explained;
    }
    // Libraries wrap what went wrong, many times over.
    Throwable root = fault;
    while (!(root instanceof BadFile) && root.getCause() != null) {
      root = root.getCause();
    }
    return new InputException(file + " " + problem(root), fault);
  }

  /** Refuses what is not a readable, regular file. */
  public static void requireFile(Path file) throws BadFile {
    if (Files.isDirectory(file)) {
      throw new BadFile("is a folder, not a file");
    }
    if (!Files.exists(file)) {
      throw new BadFile("does not exist");
    }
    if (!Files.isRegularFile(file)) {
      throw new BadFile("is a pipe or a device; save its contents to a file first");
    }
    if (!Files.isReadable(file)) {
      throw new BadFile("cannot be read: permission denied");
    }
  }

  /** Text from a file, made short and printable for a message. */
  public static String quote(String text) {
    return "'" + printable(text, 60) + "'";
  }

  private static String printable(String text, int length) {
    String shown = text.length() > length ? text.substring(0, length) + "…" : text;
    return shown.replaceAll("\\p{Cc}", "?");
  }

  private static String problem(Throwable fault) {
    if (fault instanceof BadFile) {
      return String.valueOf(fault.getMessage());
    }
    if (fault instanceof EOFException) {
      return "is truncated: it ends before its data does";
    }
    if (fault instanceof AccessDeniedException) {
      return "cannot be read: permission denied";
    }
    if (fault instanceof OutOfMemoryError) {
      return "does not fit in Java's memory; give Java more with -Xmx, or save a smaller array";
    }
    String detail =
        fault.getMessage() == null ? "" : " (" + printable(fault.getMessage(), 200) + ")";
    if (fault instanceof UnsupportedHdfException || fault instanceof HdfFilterException) {
      return "is damaged, or uses a feature of HDF5 that Palpate lacks%s; save a plain dataset, with gzip or no compression"
          .formatted(detail);
    }
    return (fault instanceof IOException && !(fault instanceof ZipException)
            ? "cannot be read"
            : "is damaged or truncated")
        + detail;
  }
}
