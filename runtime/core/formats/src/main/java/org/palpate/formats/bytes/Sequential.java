package org.palpate.formats.bytes;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file whose format is read from start to end, so that it may also be gzipped.
 *
 * @param bytes its unpacked bytes
 * @param room the most bytes that it can unpack to; for a plain file, its size
 */
public record Sequential(Path path, Bytes bytes, long room, boolean gzipped) {
  /** The bytes of a plain file. */
  public static Sequential of(Path path, RandomFile file) {
    return new Sequential(path, file, file.size(), false);
  }

  /** The unpacked bytes of a gzip file. */
  public static Sequential gunzipped(Path path, RandomFile file) {
    return new Sequential(path, Compressed.gzip(file), file.size() * Compressed.MAX_RATIO, true);
  }

  /**
   * The data file that a header names. It must lie beside the header, so that a scan cannot name
   * any file on a server.
   */
  public Path beside(String name) throws BadFile {
    String plain = name.replaceFirst("^\\./", "");
    if (!plain.matches("[^./\\\\:\\p{Cc}][^/\\\\:\\p{Cc}]*")
        || plain.startsWith("LIST")
        || plain.contains("%")) {
      throw new BadFile(
          "keeps its values in %s, but Palpate reads only one data file in the header's own folder; save the image as a single file"
              .formatted(BadFile.quote(name)));
    }
    if (!Files.isRegularFile(path.resolveSibling(plain))) {
      throw new BadFile(
          "is only a header, and %s is not beside it; save the image as a single file, or keep the two together"
              .formatted(BadFile.quote(plain)));
    }
    return path.resolveSibling(plain);
  }
}
