package org.palpate.formats.bytes;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** A compressed stream that, closed near its end, reads on so that its checksum is checked. */
public final class Compressed extends FilterInputStream {
  /** Deflate cannot pack tighter than this. */
  public static final int MAX_RATIO = 1032;

  private static final int BUFFER = 1 << 14;

  private Compressed(InputStream unpacked, long offset) throws IOException {
    super(new BufferedInputStream(unpacked, BUFFER));
    skipNBytes(offset);
  }

  public static Bytes gzip(Bytes packed) {
    return offset -> new Compressed(new GZIPInputStream(packed.from(0), BUFFER), offset);
  }

  public static Bytes zlib(Bytes packed) {
    return offset ->
        new Compressed(
            new InflaterInputStream(new BufferedInputStream(packed.from(0), BUFFER)), offset);
  }

  /** A Deflate stream with no header around it. */
  public static Bytes deflate(Bytes packed) {
    return offset ->
        new Compressed(
            new InflaterInputStream(
                new BufferedInputStream(packed.from(0), BUFFER), new Inflater(true)),
            offset);
  }

  /** Unpacks a zlib stream as far as {@code length} bytes. */
  public static byte[] inflate(byte[] packed, int length) throws IOException {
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
