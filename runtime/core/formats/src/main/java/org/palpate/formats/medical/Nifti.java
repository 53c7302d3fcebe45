package org.palpate.formats.medical;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.RandomFile;
import org.palpate.formats.habits.Units;

/** NIfTI-1 and NIfTI-2 volumes, with their axes in the order that NiBabel gives them. */
public final class Nifti {
  private static final int HEADER_1 = 348;
  private static final int HEADER_2 = 540;

  private record Header(
      List<Long> lengths,
      int datatype,
      long offset,
      double slope,
      double intercept,
      List<Double> spacing,
      int units) {}

  private Nifti() {}

  public static boolean matches(String head) {
    return Stream.of("n+1\0", "ni1\0").anyMatch(magic -> head.startsWith(magic, 344))
        || Stream.of("n+2\0", "ni2\0").anyMatch(magic -> head.startsWith(magic, 4));
  }

  /**
   * Reads the header.
   *
   * @param room the most bytes that the file can unpack to
   */
  public static void scan(Path path, Bytes file, long room, Contents contents) throws IOException {
    int little = file.read(0, 4, ByteOrder.LITTLE_ENDIAN).getInt();
    ByteOrder order =
        little == HEADER_1 || little == HEADER_2 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    boolean second = file.read(0, 4, order).getInt() == HEADER_2;
    ByteBuffer data = file.read(0, second ? HEADER_2 : HEADER_1, order);
    Header header = second ? second(data) : first(data);
    if (data.get(second ? 5 : 345) == 'i') {
      RandomFile image = contents.keep(new RandomFile(imageBeside(path)));
      add(header, order, image, image.size(), contents);
    } else if (header.offset() < data.limit()) {
      throw BadFile.damaged("its NIfTI header puts the data inside the header");
    } else {
      add(header, order, file, room, contents);
    }
  }

  private static Header first(ByteBuffer data) throws BadFile {
    return new Header(
        lengths(axis -> (long) data.getShort(40 + 2 * axis)),
        data.getShort(70),
        (long) data.getFloat(108),
        data.getFloat(112),
        data.getFloat(116),
        IntStream.rangeClosed(1, 7)
            .mapToObj(axis -> (double) data.getFloat(76 + 4 * axis))
            .toList(),
        data.get(123));
  }

  private static Header second(ByteBuffer data) throws BadFile {
    return new Header(
        lengths(axis -> data.getLong(16 + 8 * axis)),
        data.getShort(12),
        data.getLong(168),
        data.getDouble(176),
        data.getDouble(184),
        IntStream.rangeClosed(1, 7).mapToObj(axis -> data.getDouble(104 + 8 * axis)).toList(),
        data.getInt(500));
  }

  private static List<Long> lengths(IntFunction<Long> dim) throws BadFile {
    long axes = dim.apply(0);
    if (axes < 1 || axes > 7) {
      throw BadFile.damaged("its NIfTI header claims " + axes + " axes");
    }
    return IntStream.rangeClosed(1, (int) axes).mapToObj(dim).toList();
  }

  private static Path imageBeside(Path header) throws BadFile {
    String name = String.valueOf(header.getFileName()).replaceFirst("\\.\\w+$", "") + ".img";
    if (!Files.isRegularFile(header.resolveSibling(name))) {
      throw new BadFile("is only a NIfTI header, and " + name + " is not beside it");
    }
    return header.resolveSibling(name);
  }

  private static void add(Header header, ByteOrder order, Bytes file, long room, Contents contents)
      throws IOException {
    if (header.datatype() == 128 || header.datatype() == 2304) {
      contents.skip("", "a colour picture");
      return;
    }
    boolean complex = header.datatype() == 32 || header.datatype() == 1792;
    Encoding encoding = new Encoding(type(header.datatype()), order);
    int[] shape = Shapes.claimed(header.lengths().stream().mapToLong(n -> n).toArray());
    Shapes.requireBytes(shape, encoding.stride() * (complex ? 2 : 1), room - header.offset());
    boolean scaled =
        Double.isFinite(header.slope())
            && header.slope() != 0
            && (header.slope() != 1 || header.intercept() != 0);
    if (scaled && !Double.isFinite(header.intercept())) {
      throw BadFile.damaged("its NIfTI scaling has no finite intercept");
    }
    StoredArray.Source stored =
        (part, first) ->
            (complex ? encoding.part(part) : encoding).decode(file.after(header.offset()), first);
    contents.add(
        new StoredArray(
                "",
                shape,
                scaled ? NumberType.FLOAT64 : encoding.type(),
                complex,
                StoredArray.Layout.COLUMNS,
                scaled ? scale(stored, header) : stored)
            .locatedBy(() -> coordinates(header, shape, contents)));
    if (scaled) {
      contents.note(
          "applied the file's scaling: slope %s, intercept %s"
              .formatted(Units.plain(header.slope()), Units.plain(header.intercept())));
    }
    contents.note(
        "kept the NIfTI axes in their stored order; for the upright picture of a viewer, most"
            + " files need --transpose and --flip vertical");
  }

  /**
   * The first two axes that have a length are the image's rows and columns. The low three bits of
   * the units are their unit.
   */
  private static Optional<Coordinates> coordinates(Header header, int[] shape, Contents contents) {
    int[] axes =
        IntStream.range(0, Math.min(3, shape.length)).filter(axis -> shape[axis] > 1).toArray();
    String unit = Map.of(1, "m", 2, "mm", 3, "um").get(header.units() & 7);
    if (unit == null || axes.length < 2) {
      return Optional.empty();
    }
    double down = header.spacing().get(axes[0]);
    double across = header.spacing().get(axes[1]);
    return DefaultSpacing.is(across, down, contents::note)
        ? Optional.empty()
        : Coordinates.ofPixelSize(shape[axes[0]], shape[axes[1]], across, down, unit);
  }

  private static StoredArray.Source scale(StoredArray.Source stored, Header header) {
    return (part, first) ->
        stored
            .open(part, first)
            .map(value -> value * header.slope() + (part == 0 ? header.intercept() : 0));
  }

  private static NumberType type(int code) throws BadFile {
    return switch (code) {
      case 2 -> NumberType.UINT8;
      case 4 -> NumberType.INT16;
      case 8 -> NumberType.INT32;
      case 16, 32 -> NumberType.FLOAT32;
      case 64, 1792 -> NumberType.FLOAT64;
      case 256 -> NumberType.INT8;
      case 512 -> NumberType.UINT16;
      case 768 -> NumberType.UINT32;
      case 1024 -> NumberType.INT64;
      case 1280 -> NumberType.UINT64;
      default -> throw new BadFile("has the NIfTI data type " + code + "; save it as float32");
    };
  }
}
