package org.palpate.formats.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.RandomFile;

/** MATLAB's version 4 files: matrices one after another, each behind five integers and a name. */
public final class Mat4 {
  private static final int HEADER = 20;
  private static final int MAX_NAME = 256;
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.FLOAT64,
          NumberType.FLOAT32,
          NumberType.INT32,
          NumberType.INT16,
          NumberType.UINT16,
          NumberType.UINT8);

  private Mat4() {}

  /** The format has no signature, so this asks whether the first header makes sense. */
  public static boolean matches(byte[] head) {
    return head.length > HEADER && order(ByteBuffer.wrap(head)).isPresent();
  }

  private static Optional<ByteOrder> order(ByteBuffer header) {
    return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
        .filter(order -> isSound(header.order(order)))
        .findFirst();
  }

  private static boolean isSound(ByteBuffer header) {
    int code = header.getInt(0) - (header.order().equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
    return code >= 0
        && code / 10 < TYPES.size()
        && code % 10 <= 2
        && (header.getInt(12) == 0 || header.getInt(12) == 1)
        && header.getInt(16) > 1
        && header.getInt(16) <= MAX_NAME;
  }

  public static void scan(RandomFile file, Contents contents) throws IOException {
    for (long at = 0; at < file.size(); ) {
      ByteBuffer header = file.read(at, HEADER, ByteOrder.BIG_ENDIAN);
      ByteOrder order =
          order(header).orElseThrow(() -> BadFile.damaged("a MATLAB 4 header makes no sense"));
      int code = header.order(order).getInt(0) % 1000;
      int[] shape = Shapes.claimed(header.getInt(4), header.getInt(8));
      boolean complex = header.getInt(12) == 1;
      String name = Bytes.text(file.read(at + HEADER, header.getInt(16), order)).trim();
      Encoding encoding = new Encoding(TYPES.get(code / 10), order);
      long start = at + HEADER + header.getInt(16);
      long length = Shapes.size(shape) * encoding.stride();
      at = start + length * (complex ? 2 : 1);
      file.require(at);
      switch (code % 10) {
        case 1 -> contents.skip(name, "text");
        case 2 -> contents.skip(name, "a version 4 sparse matrix (save it with full)");
        default ->
            contents.add(
                new StoredArray(
                    name,
                    shape,
                    encoding.type(),
                    complex,
                    StoredArray.Layout.COLUMNS,
                    (part, first) -> encoding.decode(file.after(start + part * length), first)));
      }
    }
  }
}
