package org.palpate.formats.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Compressed;

/** TIFF's lossless compressions and predictors, after TIFF 6.0 and Adobe's Technical Note 3. */
public final class TiffCodecs {
  /** No codec here packs tighter; LZW comes closest. */
  static final int MAX_RATIO = 1400;

  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private TiffCodecs() {}

  /** At most {@code length} unpacked bytes. */
  public static byte[] unpack(long compression, byte[] packed, int length) throws IOException {
    return switch ((int) compression) {
      case 1 -> Arrays.copyOf(packed, Math.min(length, packed.length));
      case 5 -> lzw(packed, length);
      case 8, 32946 -> Compressed.inflate(packed, length);
      case 32773 -> packBits(packed, length);
      default ->
          throw new BadFile(
              "uses the TIFF compression %s; save it with Deflate, LZW or none"
                  .formatted(
                      Map.of(7L, "JPEG", 34925L, "LZMA", 50000L, "Zstandard")
                          .getOrDefault(compression, "number " + compression)));
    };
  }

  /** A code stands for a run of the output so far: a former string and the byte after it. */
  private static byte[] lzw(byte[] packed, int length) throws BadFile {
    byte[] out = new byte[length];
    int[] starts = new int[CODES + 1];
    int[] lengths = new int[CODES + 1];
    int size = 0;
    int free = END + 1;
    int bits = 0;
    int pending = 0;
    for (int i = 0; i < packed.length && size < length; i++) {
      pending = pending << 8 | Byte.toUnsignedInt(packed[i]);
      bits += 8;
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free));
      if (bits < width) {
        continue;
      }
      bits -= width;
      int code = (pending >>> bits) & ((1 << width) - 1);
      int start = size;
      if (code == END) {
        break;
      } else if (code == CLEAR) {
        free = END + 1;
        continue;
      } else if (code < CLEAR) {
        out[size++] = (byte) code;
      } else if (code < free) {
        for (int k = 0; k < lengths[code] && size < length; k++) {
          out[size++] = out[starts[code] + k];
        }
      } else {
        throw BadFile.damaged("its LZW data holds an unknown code");
      }
      if (free < CODES) {
        starts[free] = start;
        lengths[free++] = size - start + 1;
      }
    }
    return Arrays.copyOf(out, size);
  }

  private static byte[] packBits(byte[] packed, int length) {
    byte[] out = new byte[length];
    int size = 0;
    for (int i = 0; i + 1 < packed.length && size < length; ) {
      int header = packed[i++];
      if (header >= 0) {
        int count = Math.min(header + 1, Math.min(length - size, packed.length - i));
        System.arraycopy(packed, i, out, size, count);
        size += count;
        i += count;
      } else if (header != Byte.MIN_VALUE) {
        int end = Math.min(length, size + 1 - header);
        Arrays.fill(out, size, end, packed[i++]);
        size = end;
      }
    }
    return Arrays.copyOf(out, size);
  }

  /** Undoes the differences between a row's neighbouring samples. */
  static void sumIntegers(ByteBuffer row, int width, int samples) {
    for (int at = samples * width; at < row.limit(); at += width) {
      long sum =
          TiffTags.unsigned(row, at, width) + TiffTags.unsigned(row, at - samples * width, width);
      switch (width) {
        case 1 -> row.put(at, (byte) sum);
        case 2 -> row.putShort(at, (short) sum);
        case 4 -> row.putInt(at, (int) sum);
        default -> row.putLong(at, sum);
      }
    }
  }

  /** Undoes the differences of a row's bytes, which lie sorted by their significance. */
  static void sumFloats(ByteBuffer row, int width, int samples) {
    sumIntegers(row, 1, samples);
    byte[] sorted = new byte[row.limit()];
    row.get(0, sorted);
    int count = sorted.length / width;
    boolean big = row.order().equals(ByteOrder.BIG_ENDIAN);
    for (int i = 0; i < count; i++) {
      for (int rank = 0; rank < width; rank++) {
        row.put(i * width + (big ? rank : width - 1 - rank), sorted[rank * count + i]);
      }
    }
  }
}
