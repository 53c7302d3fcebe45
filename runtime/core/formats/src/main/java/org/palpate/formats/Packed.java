package org.palpate.formats;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** A compressed stream that, closed near its end, reads on so that its checksum is checked. */
final class Packed extends FilterInputStream {
  /** Deflate cannot pack tighter than this. */
  static final int MAX_RATIO = 1032;

  private static final int BUFFER = 1 << 14;

  private Packed(InputStream unpacked, long offset) throws IOException {
    super(new BufferedInputStream(unpacked, BUFFER));
    skipNBytes(offset);
  }

  static Bytes gzip(Bytes packed) {
    return offset -> new Packed(new GZIPInputStream(packed.from(0), BUFFER), offset);
  }

  static Bytes zlib(Bytes packed) {
    return offset ->
        new Packed(
            new InflaterInputStream(new BufferedInputStream(packed.from(0), BUFFER)), offset);
  }

  /** Unpacks a zlib stream as far as {@code length} bytes. */
  static byte[] inflate(byte[] packed, int length) throws IOException {
    try (InputStream unpacked = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      byte[] data = unpacked.readNBytes(length);
      int unused = unpacked.read();
      return data;
    }
  }

  @Override
  public void close() throws IOException {
    try (InputStream rest = in) {
      byte[] unused = rest.readNBytes(BUFFER);
    }
  }
}
