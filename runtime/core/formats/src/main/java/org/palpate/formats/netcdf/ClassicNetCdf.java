package org.palpate.formats.netcdf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.BlockStream;
import org.palpate.formats.bytes.ByteReader;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Sequential;

/**
 * netCDF files of the formats CDF-1, CDF-2 and CDF-5, after Unidata's "File Format Specifications".
 */
public final class ClassicNetCdf {
  private static final int DIMENSIONS = 10;
  private static final int VARIABLES = 11;
  private static final int ATTRIBUTES = 12;
  private static final int CHAR = 2;
  private static final int MAX_TEXT = 1 << 12;

  /** The types in the order of their codes, from 1. Text is the second. */
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.INT8,
          NumberType.UINT8,
          NumberType.INT16,
          NumberType.INT32,
          NumberType.FLOAT32,
          NumberType.FLOAT64,
          NumberType.UINT8,
          NumberType.UINT16,
          NumberType.UINT32,
          NumberType.INT64,
          NumberType.UINT64);

  /** A length of 0 marks the dimension that grows by records. */
  private record Dimension(String name, long length) {}

  private record Header(
      String name,
      List<Dimension> dimensions,
      Map<String, String> texts,
      Map<String, Variable.Values> numbers,
      long code,
      long begin) {
    boolean hasRecords() {
      return !dimensions.isEmpty() && dimensions.get(0).length() == 0;
    }

    /** The bytes of all values, or of those in one record. */
    long bytes() throws BadFile {
      return type(code).bytes
          * Shapes.size(
              Shapes.claimed(
                  dimensions.stream()
                      .skip(hasRecords() ? 1 : 0)
                      .mapToLong(Dimension::length)
                      .toArray()));
    }
  }

  private final ByteReader in;
  private final long version;

  private ClassicNetCdf(ByteReader in) throws IOException {
    this.in = in;
    version = in.unsigned(4, ByteOrder.BIG_ENDIAN) & 0xff;
  }

  public static boolean matches(String head) {
    return Stream.of("CDF\1", "CDF\2", "CDF\5").anyMatch(head::startsWith);
  }

  public static void scan(Sequential file, Contents contents) throws IOException {
    long records;
    List<Header> headers;
    try (ByteReader in = new ByteReader(file.bytes())) {
      ClassicNetCdf reader = new ClassicNetCdf(in);
      records = reader.count();
      headers = reader.headers();
    }
    long recordBytes = recordBytes(headers.stream().filter(Header::hasRecords).toList());
    List<Variable> variables = new ArrayList<>();
    for (Header header : headers) {
      if (header.code() == CHAR) {
        contents.skip(header.name(), "text");
      } else {
        variables.add(
            new Variable(
                array(file, header, records, recordBytes),
                header.dimensions().stream().map(Dimension::name).toList(),
                header.texts(),
                header.numbers()));
      }
    }
    CoordinateVariables.addAll(variables, contents);
  }

  /** Each variable's part of a record is padded to four bytes, unless it is the only one. */
  private static long recordBytes(List<Header> growing) throws BadFile {
    long sum = 0;
    for (Header header : growing) {
      sum += growing.size() == 1 ? header.bytes() : padded(header.bytes());
    }
    return sum;
  }

  private static StoredArray array(Sequential file, Header header, long records, long recordBytes)
      throws BadFile {
    long[] lengths = header.dimensions().stream().mapToLong(Dimension::length).toArray();
    if (header.hasRecords()) {
      lengths[0] = records;
    }
    int[] shape = Shapes.claimed(lengths);
    Encoding encoding = new Encoding(type(header.code()), ByteOrder.BIG_ENDIAN);
    Shapes.requireBytes(shape, encoding.stride(), Math.max(0, file.room() - header.begin()));
    Bytes start = file.bytes().after(header.begin());
    Bytes bytes = header.hasRecords() ? joined(start, header.bytes(), recordBytes) : start;
    return new StoredArray(
        header.name(),
        shape,
        encoding.type(),
        false,
        StoredArray.Layout.rows(!file.gzipped()),
        (part, first) -> encoding.decode(bytes, first));
  }

  /** One variable's parts of all records, without the other variables between them. */
  private static Bytes joined(Bytes start, long part, long recordBytes) {
    return offset -> {
      InputStream in = start.from(offset / part * recordBytes + offset % part);
      return new BlockStream() {
        private long left = part - offset % part;

        @Override
        protected byte[] next() throws IOException {
          if (left == 0) {
            in.skipNBytes(recordBytes - part);
            left = part;
          }
          byte[] block = in.readNBytes((int) Math.min(left, 1 << 16));
          left -= block.length;
          return block;
        }

        @Override
        public void close() throws IOException {
          in.close();
        }
      };
    };
  }

  private List<Header> headers() throws IOException {
    List<Dimension> dimensions = new ArrayList<>();
    for (long left = listLength(DIMENSIONS); left > 0; left--) {
      dimensions.add(new Dimension(name(), count()));
    }
    attributes(new HashMap<>(), new HashMap<>());
    List<Header> headers = new ArrayList<>();
    for (long left = listLength(VARIABLES); left > 0; left--) {
      headers.add(header(dimensions));
    }
    return headers;
  }

  private Header header(List<Dimension> all) throws IOException {
    String name = name();
    List<Dimension> own = new ArrayList<>();
    for (long left = count(); left > 0; left--) {
      long id = count();
      if (id >= all.size() || own.size() == Shapes.MAX_AXES) {
        throw BadFile.damaged(
            "the netCDF variable " + BadFile.quote(name) + " has a dimension that the file lacks");
      }
      own.add(all.get((int) id));
    }
    Map<String, String> texts = new HashMap<>();
    Map<String, Variable.Values> numbers = new HashMap<>();
    attributes(texts, numbers);
    long code = in.unsigned(4, ByteOrder.BIG_ENDIAN);
    // The stated size overflows in large variables, so it is computed from the shape instead.
    in.skip(version == 5 ? 8 : 4);
    return new Header(name, own, texts, numbers, code, positive(version == 1 ? 4 : 8));
  }

  private void attributes(Map<String, String> texts, Map<String, Variable.Values> numbers)
      throws IOException {
    for (long left = listLength(ATTRIBUTES); left > 0; left--) {
      String name = name();
      long code = in.unsigned(4, ByteOrder.BIG_ENDIAN);
      NumberType type = type(code);
      long count = count();
      if (count > MAX_TEXT || !Variable.ATTRIBUTES.contains(name)) {
        in.skip(padded(count * type.bytes));
      } else if (code == CHAR) {
        texts.put(name, text(count));
      } else {
        ByteBuffer data = ByteBuffer.wrap(in.take(padded(count * type.bytes)));
        List<Double> values =
            IntStream.range(0, (int) count).mapToObj(i -> type.get(data, i * type.bytes)).toList();
        numbers.put(name, new Variable.Values(values, !type.isFloating()));
      }
    }
  }

  private long listLength(int tag) throws IOException {
    long found = in.unsigned(4, ByteOrder.BIG_ENDIAN);
    long length = count();
    if (found != tag && (found != 0 || length != 0)) {
      throw BadFile.damaged("its netCDF header is out of order");
    }
    if (length > Contents.MAX_ITEMS) {
      throw Contents.tooMany();
    }
    return length;
  }

  private String name() throws IOException {
    long length = count();
    if (length > MAX_TEXT) {
      throw BadFile.damaged("its netCDF header has a name of " + length + " bytes");
    }
    return text(length);
  }

  private String text(long length) throws IOException {
    return new String(in.take(padded(length)), 0, (int) length, StandardCharsets.UTF_8)
        .replace("\0", "");
  }

  private long count() throws IOException {
    return positive(version == 5 ? 8 : 4);
  }

  private long positive(int width) throws IOException {
    long value = in.unsigned(width, ByteOrder.BIG_ENDIAN);
    if (value < 0 || value > 1L << 52) {
      throw BadFile.damaged("its netCDF header claims an impossible length");
    }
    return value;
  }

  private static NumberType type(long code) throws BadFile {
    if (code < 1 || code > TYPES.size()) {
      throw BadFile.damaged("its netCDF header has the unknown type " + code);
    }
    return TYPES.get((int) code - 1);
  }

  private static long padded(long length) {
    return (length + 3) / 4 * 4;
  }
}
