package org.palpate.formats.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Bytes that can be read from any offset, any number of times. */
@FunctionalInterface
public interface Bytes {
  InputStream from(long offset) throws IOException;

  /** The same without the first bytes. */
  default Bytes after(long start) {
    return offset -> from(start + offset);
  }

  /** Exactly this many bytes. */
  default ByteBuffer read(long offset, int count, ByteOrder order) throws IOException {
    try (InputStream in = from(offset)) {
      return take(in, count, order);
    }
  }

  /** Bytes as text, a character for each. */
  static String text(ByteBuffer data) {
    return StandardCharsets.ISO_8859_1.decode(data.duplicate()).toString();
  }

  /** The next bytes of a stream; memory grows only as they arrive. */
  static ByteBuffer take(InputStream in, int count, ByteOrder order) throws IOException {
    byte[] data = in.readNBytes(count);
    if (data.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(data).order(order);
  }
}
