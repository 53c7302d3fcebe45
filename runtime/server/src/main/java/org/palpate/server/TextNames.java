package org.palpate.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * File names as text. On Unix a name is any bytes, and Java cannot turn those of a Latin-1 name
 * into a string and back, so most libraries cannot open such a file.
 */
final class TextNames {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private TextNames() {}

  /** Whether the path's text leads to the same file. */
  static boolean isText(Path path) {
    try {
      return Path.of(path.toString()).equals(path);
    } catch (InvalidPathException notInThisLocale) {
      return false;
    }
  }

  /** The file's name. One that is not UTF-8 is read as Windows-1252, which extends Latin-1. */
  static String of(Path file) {
    Path name = Objects.requireNonNull(file.getFileName());
    if (isText(name)) {
      return name.toString();
    }
    // A URI is the only form in which Java shows the bytes.
    String escaped = file.toUri().getRawPath().replaceFirst(".*/(?=.)", "").replace("/", "");
    escaped = escaped.replace("+", "%2B");
    String utf8 = URLDecoder.decode(escaped, UTF_8);
    return utf8.contains("\uFFFD") ? URLDecoder.decode(escaped, WESTERN) : utf8;
  }
}
