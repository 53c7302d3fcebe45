package org.palpate.formats.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.stream.IntStream;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.RandomFile;

/** One directory of a TIFF or BigTIFF file. A tag's values are read when they are asked for. */
final class TiffTags {
  static final int SUBFILE = 254;
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int DESCRIPTION = 270;
  static final int STRIP_OFFSETS = 273;
  static final int ORIENTATION = 274;
  static final int SAMPLES = 277;
  static final int ROWS_PER_STRIP = 278;
  static final int STRIP_LENGTHS = 279;
  static final int X_RESOLUTION = 282;
  static final int Y_RESOLUTION = 283;
  static final int PLANAR = 284;
  static final int RESOLUTION_UNIT = 296;
  static final int PREDICTOR = 317;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_LENGTHS = 325;
  static final int SAMPLE_FORMAT = 339;
  static final int NO_DATA = 42113;

  static final int RATIONAL = 5;

  private static final int MAX_TAGS = 4096;
  private static final int MAX_VALUES = 1 << 22;

  /** The bytes of each of TIFF's types that holds text or a whole number. */
  private static final Map<Integer, Integer> WIDTHS = Map.of(1, 1, 2, 1, 3, 2, 4, 4, 16, 8);

  final ByteOrder order;
  private final RandomFile file;
  private final int word;

  private final ByteBuffer entries;

  /**
   * Reads the directory at an offset.
   *
   * @param word the bytes of an offset: 4, or 8 in BigTIFF
   */
  TiffTags(RandomFile file, ByteOrder order, int word, long at) throws IOException {
    this.file = file;
    this.order = order;
    this.word = word;
    int countBytes = word == 4 ? 2 : 8;
    long count = unsigned(file.read(at, countBytes, order), 0, countBytes);
    if (count < 1 || count > MAX_TAGS) {
      throw BadFile.damaged("a TIFF directory claims " + count + " tags");
    }
    entries = file.read(at + countBytes, (int) count * (4 + 2 * word) + word, order);
  }

  /** Where the next directory starts; 0 after the last. */
  long next() {
    return unsigned(entries, entries.limit() - word, word);
  }

  boolean has(int tag) {
    return find(tag) >= 0;
  }

  long get(int tag, long otherwise) throws IOException {
    long[] values = all(tag);
    return values.length == 0 ? otherwise : values[0];
  }

  long[] all(int tag) throws IOException {
    int entry = find(tag);
    if (entry < 0) {
      return new long[0];
    }
    int width = width(entry);
    ByteBuffer data = data(entry);
    return IntStream.range(0, data.limit() / width)
        .mapToLong(i -> unsigned(data, i * width, width))
        .toArray();
  }

  String text(int tag) throws IOException {
    return has(tag) ? Bytes.text(data(find(tag))).trim() : "";
  }

  /** A tag of the type RATIONAL; NaN if there is none. */
  double fraction(int tag) throws IOException {
    int entry = find(tag);
    if (entry < 0 || entries.getChar(entry + 2) != RATIONAL) {
      return Double.NaN;
    }
    int value = entry + 4 + word;
    ByteBuffer pair =
        word == 8
            ? entries.slice(value, 8).order(order)
            : file.read(unsigned(entries, value, word), 8, order);
    return (double) unsigned(pair, 0, 4) / (double) unsigned(pair, 4, 4);
  }

  private int find(int tag) {
    for (int entry = 0; entry < entries.limit() - word; entry += 4 + 2 * word) {
      if (entries.getChar(entry) == tag) {
        return entry;
      }
    }
    return -1;
  }

  private int width(int entry) throws BadFile {
    Integer width = WIDTHS.get((int) entries.getChar(entry + 2));
    if (width == null) {
      throw BadFile.damaged("the TIFF tag " + (int) entries.getChar(entry) + " has a wrong type");
    }
    return width;
  }

  private ByteBuffer data(int entry) throws IOException {
    long count = unsigned(entries, entry + 4, word);
    if (count < 0 || count > MAX_VALUES) {
      throw BadFile.damaged("a TIFF tag claims " + count + " values");
    }
    int length = (int) count * width(entry);
    int value = entry + 4 + word;
    return length <= word
        ? entries.slice(value, length).order(order)
        : file.read(unsigned(entries, value, word), length, order);
  }

  static long unsigned(ByteBuffer data, int at, int width) {
    return switch (width) {
      case 1 -> Byte.toUnsignedInt(data.get(at));
      case 2 -> data.getChar(at);
      case 4 -> Integer.toUnsignedLong(data.getInt(at));
      default -> data.getLong(at);
    };
  }
}
