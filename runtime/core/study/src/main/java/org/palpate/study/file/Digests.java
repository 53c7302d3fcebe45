package org.palpate.study.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.palpate.api.InputException;

/** SHA-256 digests, by which a run notices that a file has changed. */
public final class Digests {
  private static final int BLOCK = 1 << 16;
  // Past 256 MB a file is sampled evenly, so that opening a study stays quick.
  private static final long MAX_BLOCKS = 4096;

  private Digests() {}

  /** The digest of some bytes. */
  public static String of(byte[] bytes) {
    return HexFormat.of().formatHex(sha256().digest(bytes));
  }

  /** Words that stand for the contents of a file, or of the visible files in a folder. */
  static String contents(Path path) {
    MessageDigest digest = sha256();
    try (Stream<Path> listing = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
      List<Path> files =
          listing
              .filter(Files::isRegularFile)
              .filter(f -> f.equals(path) || !String.valueOf(f.getFileName()).startsWith("."))
              .sorted()
              .toList();
      for (Path file : files) {
        update(digest, file, Math.max(4, MAX_BLOCKS / files.size()));
      }
    } catch (IOException e) {
      throw new InputException(path + ": cannot be read: " + e, e);
    }
    return "contents " + HexFormat.of().formatHex(digest.digest(), 0, 8);
  }

  private static void update(MessageDigest digest, Path file, long maxBlocks) throws IOException {
    long size = Files.size(file);
    long stride = Math.max(BLOCK, (size + maxBlocks - 1) / maxBlocks);
    digest.update(ByteBuffer.allocate(Long.BYTES).putLong(size).array());
    try (InputStream in = Files.newInputStream(file)) {
      for (long at = 0; at < size; at += stride) {
        byte[] block = in.readNBytes(BLOCK);
        digest.update(block);
        in.skipNBytes(Math.min(stride, size - at) - block.length);
      }
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
