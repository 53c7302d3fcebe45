package org.palpate.formats.matlab;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Compressed;
import org.palpate.formats.bytes.RandomFile;

/**
 * MATLAB's files from version 5 to 7, after MathWorks' "MAT-File Format". It walks the headers and
 * leaves the values where they are, so a variable's size is known before any memory is spent on it.
 */
public final class Mat5 {
  static final int HEADER = 128;
  static final int MATRIX = 14;
  static final int CHAR_CLASS = 4;
  static final int DOUBLE_CLASS = 6;

  static final int UTF16 = 17;

  private static final int UINT16 = 4;
  private static final int COMPRESSED = 15;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int SPARSE_CLASS = 5;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int OPAQUE_CLASS = 17;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int MAX_NAMES_BYTES = 1 << 22;

  /** A data element: its type, where its bytes lie, and where the next one starts. */
  private record Tag(int type, long start, long length, long next) {}

  private final Bytes bytes;
  private final InputStream in;
  private final ByteOrder order;
  private final Contents contents;
  private long position;

  private Mat5(Bytes bytes, InputStream in, ByteOrder order, Contents contents) {
    this.bytes = bytes;
    this.in = in;
    this.order = order;
    this.contents = contents;
  }

  public static boolean matches(String head) {
    return head.startsWith("\0\1IM", HEADER - 4) || head.startsWith("\1\0MI", HEADER - 4);
  }

  public static void scan(RandomFile file, Contents contents) throws IOException {
    boolean little = file.read(HEADER - 2, 1, ByteOrder.BIG_ENDIAN).get() == 'I';
    ByteOrder order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    for (long at = HEADER; at < file.size(); ) {
      Tag outer = tag(file.read(at, 8, order), at);
      file.require(outer.start() + outer.length());
      boolean packed = outer.type() == COMPRESSED;
      Bytes variable = packed ? Compressed.zlib(file.after(outer.start())) : file.after(at);
      try (InputStream in = variable.from(0)) {
        long room = 8 + outer.length() * (packed ? Compressed.MAX_RATIO : 1);
        new Mat5(variable, in, order, contents).matrix(0, room, "", 0);
      }
      at = outer.start() + outer.length();
    }
  }

  /** Adds the matrix at an offset, and returns the offset of what follows it. */
  private long matrix(long at, long end, String path, int depth) throws IOException {
    Tag whole = tag(at);
    if (whole.type() != MATRIX || whole.start() + whole.length() > end) {
      throw BadFile.damaged("a MATLAB variable has a wrong type or length");
    }
    if (whole.length() == 0 || depth > Contents.MAX_DEPTH) {
      contents.skip(path, whole.length() == 0 ? "an empty array" : "structs nested too deeply");
      return whole.next();
    }
    Tag flagsTag = tag(whole.start());
    int flags = data(flagsTag).getInt();
    int kind = flags & 0xff;
    Tag shapeTag = tag(flagsTag.next());
    ByteBuffer lengths = data(shapeTag);
    if (kind == OPAQUE_CLASS) {
      // An opaque object has its name where the others have their shape.
      contents.skip(path + Bytes.text(lengths), "a MATLAB object (save a plain array)");
      return whole.next();
    }
    int[] shape =
        Shapes.claimed(
            IntStream.range(0, lengths.limit() / 4)
                .mapToLong(i -> lengths.getInt(4 * i))
                .toArray());
    Tag nameTag = tag(shapeTag.next());
    String name = depth == 0 ? Bytes.text(data(nameTag)) : path;
    Tag body = new Tag(kind, nameTag.next(), whole.next() - nameTag.next(), whole.next());
    boolean complex = (flags & COMPLEX_FLAG) != 0;
    // The one variable without a name holds the internal data of objects.
    if (!name.isEmpty()) {
      body(body, name, shape, complex, depth);
    }
    return whole.next();
  }

  private void body(Tag body, String name, int[] shape, boolean complex, int depth)
      throws IOException {
    if (Shapes.size(shape) == 0) {
      contents.skip(name, "an empty array");
    } else if (body.type() == CELL_CLASS) {
      long at = body.start();
      for (long i = 1; i <= Shapes.size(shape); i++) {
        at = matrix(at, body.next(), name + "{" + i + "}", depth + 1);
      }
    } else if (body.type() == STRUCT_CLASS) {
      struct(body, name, Shapes.size(shape), depth);
    } else if (body.type() == SPARSE_CLASS) {
      Tag rows = tag(body.start());
      Tag columns = tag(rows.next());
      Tag values = tag(columns.next());
      contents.add(
          Sparse.dense(
              name, shape, vector(rows, false), vector(columns, false), vector(values, complex)));
    } else if (body.type() >= DOUBLE_CLASS && body.type() <= LAST_NUMERIC_CLASS) {
      Tag real = tag(body.start());
      NumberType stored = type(real);
      Shapes.requireBytes(shape, stored.bytes, Math.min(real.length(), body.length()));
      if (real.length() != Shapes.size(shape) * stored.bytes) {
        throw BadFile.damaged("the values of " + BadFile.quote(name) + " do not fit its shape");
      }
      // MATLAB packs whole doubles into smaller integers.
      NumberType type = body.type() == DOUBLE_CLASS ? NumberType.FLOAT64 : stored;
      contents.add(
          new StoredArray(name, shape, type, complex, StoredArray.Layout.COLUMNS, source(real)));
    } else if (body.type() == CHAR_CLASS
        && Shapes.size(shape) <= Contents.MAX_TEXT
        && body.length() >= 8) {
      contents.addText(name, text(tag(body.start())));
    } else {
      contents.skip(name, body.type() == CHAR_CLASS ? "text" : "a MATLAB object");
    }
  }

  /** Characters take one byte each in UTF-8, and two in the other types that MATLAB writes. */
  private String text(Tag characters) throws IOException {
    ByteBuffer data = data(characters);
    return characters.type() == UINT16 || characters.type() == UTF16
        ? data.asCharBuffer().toString()
        : StandardCharsets.UTF_8.decode(data).toString();
  }

  private void struct(Tag body, String name, long count, int depth) throws IOException {
    Tag widthTag = tag(body.start());
    int width = data(widthTag).getInt();
    Tag namesTag = tag(widthTag.next());
    String names = Bytes.text(data(namesTag));
    if (width <= 0 || names.length() < width) {
      contents.skip(name, "an empty struct");
      return;
    }
    long at = namesTag.next();
    for (long i = 1; i <= count; i++) {
      for (int from = 0; from + width <= names.length(); from += width) {
        String field = names.substring(from, from + width).split("\0", 2)[0];
        String owner = count == 1 ? name : name + "(" + i + ")";
        at = matrix(at, body.next(), owner + "." + field, depth + 1);
      }
    }
  }

  private StoredArray vector(Tag values, boolean complex) throws BadFile {
    int[] shape = Shapes.claimed(values.length() / type(values).bytes);
    return new StoredArray(
        "", shape, type(values), complex, StoredArray.Layout.PACKED_ROWS, source(values));
  }

  private StoredArray.Source source(Tag real) {
    return (part, first) -> {
      Tag values = part == 0 ? real : tag(bytes.read(real.next(), 8, order), real.next());
      return new Encoding(type(values), order).decode(bytes.after(values.start()), first);
    };
  }

  private static NumberType type(Tag tag) throws BadFile {
    return switch (tag.type()) {
      case 1 -> NumberType.INT8;
      case 2 -> NumberType.UINT8;
      case 3 -> NumberType.INT16;
      case 4 -> NumberType.UINT16;
      case 5 -> NumberType.INT32;
      case 6 -> NumberType.UINT32;
      case 7 -> NumberType.FLOAT32;
      case 9 -> NumberType.FLOAT64;
      case 12 -> NumberType.INT64;
      case 13 -> NumberType.UINT64;
      default -> throw BadFile.damaged("a MATLAB variable has an unknown number type");
    };
  }

  /** Up to four bytes of data share their tag's eight. */
  private static Tag tag(ByteBuffer eight, long at) {
    int first = eight.getInt(0);
    if (first >>> 16 != 0) {
      return new Tag(first & 0xffff, at + 4, Math.min(4, first >>> 16), at + 8);
    }
    long length = Integer.toUnsignedLong(eight.getInt(4));
    return new Tag(first, at + 8, length, at + 8 + (length + 7) / 8 * 8);
  }

  private Tag tag(long at) throws IOException {
    ByteBuffer eight = ByteBuffer.allocate(8).order(order).put(take(at, 4));
    if (eight.getInt(0) >>> 16 == 0) {
      eight.put(take(at + 4, 4));
    }
    return tag(eight, at);
  }

  private ByteBuffer data(Tag tag) throws IOException {
    if (tag.length() > MAX_NAMES_BYTES) {
      throw BadFile.damaged("a MATLAB variable's header is too long");
    }
    return take(tag.start(), (int) tag.length());
  }

  private ByteBuffer take(long at, int count) throws IOException {
    if (at < position) {
      throw BadFile.damaged("its MATLAB variables overlap");
    }
    in.skipNBytes(at - position);
    position = at + count;
    return Bytes.take(in, count, order);
  }
}
