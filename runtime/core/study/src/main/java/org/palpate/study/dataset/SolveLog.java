package org.palpate.study.dataset;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.study.store.Floats;
import org.palpate.study.store.Format;
import org.palpate.study.store.StoredOrigin;
import org.palpate.study.store.StoredSpec;

/**
 * The format of a file to which solves are appended as they finish. It is a series of blocks, each
 * with its length and its checksum in front, so a block that a crash cut short is recognized. The
 * first block is the {@link Header} as JSON, and each later one holds a solve.
 */
final class SolveLog {
  private static final Format<Header> FORMAT = new Format<>("palpate-solves", 1, Header.class);

  /** The study and the plugins that the solves belong to, and the specs that they share. */
  record Header(
      Map<String, String> identity,
      Map<String, StoredOrigin> origins,
      StoredSpec x,
      StoredSpec y) {}

  private SolveLog() {}

  static void write(OutputStream out, Header header) throws IOException {
    writeBlock(out, FORMAT.encode(header).getBytes(StandardCharsets.UTF_8));
  }

  static void write(OutputStream out, Outcome.Solved solve) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream data = new DataOutputStream(bytes);
    data.writeInt(solve.index());
    data.writeInt(solve.draw().parameters().size());
    for (Map.Entry<String, Double> parameter : solve.draw().parameters().entrySet()) {
      data.writeUTF(parameter.getKey());
      data.writeDouble(parameter.getValue());
    }
    for (Field field : List.of(solve.draw().field(), solve.measurement())) {
      ByteBuffer values = ByteBuffer.allocate(field.size() * Float.BYTES);
      values.asFloatBuffer().put(Floats.of(field));
      data.write(values.array());
    }
    writeBlock(out, bytes.toByteArray());
  }

  /** The whole solves in a file, or none if its header is not wanted. */
  static List<Outcome.Solved> read(Path file, Predicate<Header> wanted) throws IOException {
    List<Outcome.Solved> solves = new ArrayList<>();
    try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      byte[] first = readBlock(in);
      Header header = first == null ? null : FORMAT.decode(first, file.toString());
      if (header == null || !wanted.test(header)) {
        return solves;
      }
      FieldSpec x = header.x.restore();
      FieldSpec y = header.y.restore();
      for (byte[] block = readBlock(in); block != null; block = readBlock(in)) {
        solves.add(solve(new DataInputStream(new ByteArrayInputStream(block)), x, y));
      }
    }
    return solves;
  }

  private static Outcome.Solved solve(DataInputStream data, FieldSpec x, FieldSpec y)
      throws IOException {
    int index = data.readInt();
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (int left = data.readInt(); left > 0; left--) {
      parameters.put(data.readUTF(), data.readDouble());
    }
    FloatBuffer values = ByteBuffer.wrap(data.readAllBytes()).asFloatBuffer();
    return new Outcome.Solved(
        index,
        new Draw(Field.generate(x, values::get), parameters),
        Field.generate(y, i -> values.get(x.size() + i)));
  }

  private static void writeBlock(OutputStream out, byte[] block) throws IOException {
    ByteBuffer framed = ByteBuffer.allocate(2 * Integer.BYTES + block.length);
    out.write(framed.putInt(block.length).putInt(checksum(block)).put(block).array());
  }

  private static byte @Nullable [] readBlock(BufferedInputStream in) throws IOException {
    ByteBuffer front = ByteBuffer.wrap(in.readNBytes(2 * Integer.BYTES));
    if (front.remaining() < 2 * Integer.BYTES || front.getInt(0) <= 0) {
      return null;
    }
    byte[] block = in.readNBytes(front.getInt());
    return checksum(block) == front.getInt() ? block : null;
  }

  private static int checksum(byte[] block) {
    CRC32 sum = new CRC32();
    sum.update(block);
    return (int) sum.getValue();
  }
}
