package org.palpate.formats.medical;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.array.WrittenNumbers;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.ByteReader;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Compressed;
import org.palpate.formats.bytes.RandomFile;
import org.palpate.formats.bytes.Sequential;
import org.palpate.formats.habits.Units;

/** ITK's MetaImage files: a .mha, or a .mhd with its data file. */
public final class MetaImage {
  private static final Pattern START =
      Pattern.compile("(?:[\\w ]{1,40}=[^\\n]{0,400}\\n){0,12}NDims *=");

  private static final Map<String, NumberType> TYPES =
      Map.ofEntries(
          Map.entry("CHAR", NumberType.INT8), Map.entry("UCHAR", NumberType.UINT8),
          Map.entry("SHORT", NumberType.INT16), Map.entry("USHORT", NumberType.UINT16),
          Map.entry("INT", NumberType.INT32), Map.entry("UINT", NumberType.UINT32),
          Map.entry("LONG", NumberType.INT32), Map.entry("ULONG", NumberType.UINT32),
          Map.entry("LONG_LONG", NumberType.INT64), Map.entry("ULONG_LONG", NumberType.UINT64),
          Map.entry("FLOAT", NumberType.FLOAT32), Map.entry("DOUBLE", NumberType.FLOAT64));

  private MetaImage() {}

  public static boolean matches(String head) {
    return START.matcher(head).lookingAt();
  }

  public static void scan(Sequential file, Contents contents) throws IOException {
    HeaderFields header = new HeaderFields("MetaImage");
    long start;
    try (ByteReader in = new ByteReader(file.bytes())) {
      while (header.text("ElementDataFile").isEmpty() && in.peek() >= 0) {
        header.add(in.line(), '=');
      }
      start = in.position();
    }
    if (header.require("ElementDataFile").equalsIgnoreCase("LOCAL")) {
      add(header, file, start, contents);
    } else {
      Path path = file.beside(header.require("ElementDataFile"));
      add(header, Sequential.of(path, contents.keep(new RandomFile(path))), 0, contents);
    }
  }

  private static void add(HeaderFields header, Sequential data, long headerBytes, Contents contents)
      throws BadFile {
    NumberType type = TYPES.get(header.require("ElementType").replaceAll("^MET_|_ARRAY$", ""));
    if (type == null) {
      throw new BadFile(
          "has the MetaImage type "
              + BadFile.quote(header.text("ElementType"))
              + "; save it as MET_FLOAT");
    }
    List<Raster.Axis> axes = axes(header);
    int[] shape = Shapes.claimed(axes.stream().mapToLong(Raster.Axis::length).toArray());
    boolean written = header.text("BinaryData").matches("(?i)false|0");
    boolean compressed = isTrue(header.text("CompressedData"));
    long start =
        headerBytes
            + header.skippedBytes(
                "HeaderSize", data.room() - headerBytes, Shapes.size(shape) * type.bytes);
    Shapes.requireBytes(
        shape,
        written ? 1 : type.bytes,
        Math.max(0, data.room() - start) * (compressed ? Compressed.MAX_RATIO : 1));
    Bytes bytes =
        compressed ? Compressed.zlib(data.bytes().after(start)) : data.bytes().after(start);
    Encoding encoding =
        new Encoding(
            type,
            isTrue(header.text("BinaryDataByteOrderMSB", "ElementByteOrderMSB"))
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN);
    StoredArray.Source stored =
        written ? WrittenNumbers.in(bytes) : (part, first) -> encoding.decode(bytes, first);
    double slope =
        header.numbers("ElementToIntensityFunctionSlope").stream().findFirst().orElse(1.0);
    double offset =
        header.numbers("ElementToIntensityFunctionOffset").stream().findFirst().orElse(0.0);
    boolean scaled = slope != 1 || offset != 0;
    if (scaled) {
      contents.note(
          "applied the file's scaling: slope %s, intercept %s"
              .formatted(Units.plain(slope), Units.plain(offset)));
    }
    contents.add(
        new Raster(
                axes,
                header.numbers("Offset", "Position", "Origin"),
                Units.lengthOrNone(header.text("DistanceUnits")),
                scaled ? NumberType.FLOAT64 : type,
                StoredArray.Layout.rows(!written && !compressed && !data.gzipped()),
                scaled
                    ? (part, first) -> stored.open(part, first).map(value -> value * slope + offset)
                    : stored)
            .toArray(contents::note));
  }

  /** The matrix lists the direction of each axis in turn. */
  private static List<Raster.Axis> axes(HeaderFields header) throws BadFile {
    long[] lengths = header.lengths("DimSize");
    int rank = lengths.length;
    if (rank != header.count("NDims", rank) || rank >= Shapes.MAX_AXES) {
      throw BadFile.damaged("its MetaImage fields NDims and DimSize disagree");
    }
    List<Double> spacing = header.numbers("ElementSpacing", "ElementSize");
    List<Double> matrix = header.numbers("TransformMatrix", "Rotation", "Orientation");
    List<Raster.Axis> axes = new ArrayList<>();
    long channels = header.count("ElementNumberOfChannels", 1);
    if (channels != 1) {
      axes.add(new Raster.Axis(channels, Raster.Kind.VECTOR, List.of()));
    }
    for (int axis = 0; axis < rank; axis++) {
      List<Double> direction =
          matrix.size() == rank * rank
              ? matrix.subList(axis * rank, (axis + 1) * rank)
              : Raster.along(axis, rank, 1);
      double distance = axis < spacing.size() ? spacing.get(axis) : Double.NaN;
      axes.add(
          new Raster.Axis(
              lengths[axis],
              Raster.Kind.SPACE,
              Double.isNaN(distance)
                  ? List.of()
                  : direction.stream().map(part -> part * distance).toList()));
    }
    return axes;
  }

  private static boolean isTrue(String value) {
    return value.matches("(?i)true|1");
  }
}
