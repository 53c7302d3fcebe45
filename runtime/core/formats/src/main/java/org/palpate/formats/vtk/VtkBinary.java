package org.palpate.formats.vtk;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Base64;
import java.util.Deque;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.BlockStream;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Compressed;

/**
 * The binary arrays of a VTK XML file. A plain array follows its length. A compressed one follows
 * its number of blocks, their unpacked size, that of the last one, and the packed size of each.
 *
 * @param word the bytes of each of those numbers
 * @param compressor empty for none
 */
record VtkBinary(ByteOrder order, int word, String compressor) {

  /** Bytes of the file from some place on, which may be in base64. */
  @SuppressWarnings("ArrayRecordComponent")
  record Stored(byte[] bytes, int start, boolean base64) {

    Stored after(long offset) {
      return new Stored(bytes, (int) Math.min(bytes.length, start + offset), base64);
    }

    private InputStream open() {
      return base64
          ? new Base64Runs(bytes, start)
          : new ByteArrayInputStream(bytes, start, bytes.length - start);
    }
  }

  /** The most bytes that an array there can unpack to. */
  long room(Stored from) {
    return (long) (from.bytes.length - from.start)
        * (compressor.isEmpty() ? 1 : Compressed.MAX_RATIO);
  }

  StoredArray.Source source(Stored from, NumberType type, long count) {
    Bytes values =
        offset -> {
          InputStream in = from.open();
          long stated = number(in);
          if (compressor.isEmpty() && stated < count * type.bytes) {
            throw BadFile.damaged("a VTK array is shorter than its grid");
          }
          InputStream unpacked = compressor.isEmpty() ? in : blocks(in, stated, count * type.bytes);
          unpacked.skipNBytes(offset);
          return unpacked;
        };
    return (part, first) -> new Encoding(type, order).decode(values, first);
  }

  private InputStream blocks(InputStream in, long count, long total) throws IOException {
    boolean lz4 = compressor.equals("vtkLZ4DataCompressor");
    if (!lz4 && !compressor.equals("vtkZLibDataCompressor")) {
      throw new BadFile(
          "is compressed with "
              + BadFile.quote(compressor)
              + "; save it with the compressor ZLib, LZ4 or none");
    }
    int blockBytes = (int) Math.min(number(in), total);
    // The last block's own size is not needed, since a block ends by itself.
    in.skipNBytes(word);
    Deque<Integer> sizes = new ArrayDeque<>();
    for (long i = 0; i < count; i++) {
      sizes.add(number(in));
    }
    return new BlockStream() {
      @Override
      protected byte[] next() throws IOException {
        if (sizes.isEmpty()) {
          return new byte[0];
        }
        byte[] packed = Bytes.take(in, sizes.remove(), order).array();
        try {
          return lz4
              ? LZ4Factory.safeInstance().safeDecompressor().decompress(packed, blockBytes)
              : Compressed.inflate(packed, blockBytes);
        } catch (LZ4Exception | IndexOutOfBoundsException e) {
          throw BadFile.damaged("a compressed VTK array does not unpack");
        }
      }
    };
  }

  private int number(InputStream in) throws IOException {
    ByteBuffer data = Bytes.take(in, word, order);
    long value = word == 8 ? data.getLong() : data.getInt();
    if (value < 0 || value > Integer.MAX_VALUE) {
      throw BadFile.damaged("a VTK array claims an impossible length");
    }
    return (int) value;
  }

  /**
   * Decodes base64 that has padding before its end: VTK encodes an array's lengths apart from its
   * values.
   */
  private static final class Base64Runs extends BlockStream {
    private static final int BLOCK = 1 << 12;

    private final byte[] text;
    private int at;

    Base64Runs(byte[] text, int start) {
      this.text = text;
      at = start;
    }

    @Override
    protected byte[] next() throws BadFile {
      byte[] run = new byte[BLOCK];
      int length = 0;
      boolean padded = false;
      for (; at < text.length && text[at] != '<' && length < BLOCK && !padded; at++) {
        if (text[at] > ' ') {
          run[length++] = text[at];
          padded = length % 4 == 0 && text[at] == '=';
        }
      }
      try {
        return Base64.getDecoder().decode(Arrays.copyOf(run, length));
      } catch (IllegalArgumentException e) {
        throw BadFile.damaged("a VTK array is not valid base64");
      }
    }
  }
}
