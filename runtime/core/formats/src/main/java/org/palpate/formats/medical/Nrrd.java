package org.palpate.formats.medical;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/**
 * NRRD files, after Teem's "Definition of NRRD File Format": a .nrrd, or a .nhdr with its data
 * file.
 */
public final class Nrrd {
  private static final Pattern ENTRY = Pattern.compile("\\([^()]*\\)|\"[^\"]*\"|[^\\s\"()]+");

  private final HeaderFields header = new HeaderFields("NRRD");

  private Nrrd() {}

  public static boolean matches(String head) {
    return head.startsWith("NRRD00");
  }

  public static void scan(Sequential file, Contents contents) throws IOException {
    Nrrd nrrd = new Nrrd();
    long start;
    try (ByteReader in = new ByteReader(file.bytes())) {
      for (String line = in.line(); !line.isEmpty(); line = in.line()) {
        if (!line.startsWith("#") && !line.contains(":=")) {
          nrrd.header.add(line, ':');
        }
      }
      start = in.position();
    }
    String detached = nrrd.header.text("data file");
    if (detached.isEmpty()) {
      nrrd.add(file, start, contents);
    } else {
      Path path = file.beside(detached);
      nrrd.add(Sequential.of(path, contents.keep(new RandomFile(path))), 0, contents);
    }
  }

  private void add(Sequential data, long headerBytes, Contents contents) throws IOException {
    NumberType type = type(header.require("type"));
    List<Raster.Axis> axes = axes();
    int[] shape = Shapes.claimed(axes.stream().mapToLong(Raster.Axis::length).toArray());
    String encoding = header.require("encoding").toLowerCase(Locale.ROOT);
    boolean written = encoding.matches("txt|text|ascii");
    boolean compressed = encoding.matches("gz|gzip");
    if (!written && !compressed && !encoding.equals("raw")) {
      throw new BadFile(
          "has the NRRD encoding " + BadFile.quote(encoding) + "; save it as raw or gzip");
    }
    long start = headerBytes + lineBytes(data.bytes().after(headerBytes));
    long room = Math.max(0, data.room() - start);
    Shapes.requireBytes(
        shape, written ? 1 : type.bytes, room * (compressed ? Compressed.MAX_RATIO : 1));
    // Lines are skipped in the file itself, and bytes in the unpacked data.
    Bytes unpacked =
        compressed ? Compressed.gzip(data.bytes().after(start)) : data.bytes().after(start);
    long valueBytes = Shapes.size(shape) * type.bytes;
    Bytes bytes =
        unpacked.after(
            header.skippedBytes("byte skip", compressed ? valueBytes : room, valueBytes));
    boolean big = !written && type.bytes > 1 && header.require("endian").equalsIgnoreCase("big");
    Encoding binary = new Encoding(type, big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    String unit =
        Stream.concat(entries("space units").stream(), entries("units").stream())
            .filter(Units::isLength)
            .findFirst()
            .orElse("");
    Raster raster =
        new Raster(
            axes,
            origin(axes),
            unit,
            type,
            StoredArray.Layout.rows(!written && !compressed && !data.gzipped()),
            written ? WrittenNumbers.in(bytes) : (part, first) -> binary.decode(bytes, first));
    contents.add(raster.toArray(contents::note).in(header.text("sample units").replace("\"", "")));
  }

  private long lineBytes(Bytes data) throws IOException {
    try (ByteReader in = new ByteReader(data)) {
      for (long left = header.count("line skip", 0); left > 0 && in.peek() >= 0; left--) {
        in.line();
      }
      return in.position();
    }
  }

  private List<Raster.Axis> axes() throws BadFile {
    long[] lengths = header.lengths("sizes");
    if (lengths.length != header.count("dimension", -1) || lengths.length > Shapes.MAX_AXES) {
      throw BadFile.damaged("its NRRD fields dimension and sizes disagree");
    }
    List<String> kinds = entries("kinds");
    List<String> directions = entries("space directions");
    List<Double> spacings = header.numbers("spacings");
    List<Raster.Axis> axes = new ArrayList<>();
    int spatial = 0;
    for (int axis = 0; axis < lengths.length; axis++) {
      String direction = axis < directions.size() ? directions.get(axis) : "";
      Raster.Kind kind = kind(axis < kinds.size() ? kinds.get(axis) : "", direction);
      List<Double> step = List.of();
      if (kind == Raster.Kind.SPACE && !direction.isEmpty()) {
        step = vector(direction);
      } else if (kind == Raster.Kind.SPACE
          && axis < spacings.size()
          && !spacings.get(axis).isNaN()) {
        step = Raster.along(spatial, lengths.length, spacings.get(axis));
      }
      spatial += kind == Raster.Kind.SPACE ? 1 : 0;
      axes.add(new Raster.Axis(lengths[axis], kind, step));
    }
    return axes;
  }

  private static Raster.Kind kind(String kind, String direction) {
    if (kind.matches("(?i)(?:[23]-|covariant-)?vector")) {
      return Raster.Kind.VECTOR;
    }
    return kind.matches("(?i)|domain|space|\\?{3}|none") && !direction.equals("none")
        ? Raster.Kind.SPACE
        : Raster.Kind.CHANNELS;
  }

  /** An axis's minimum is the edge of its first cell, where its samples are cells. */
  private List<Double> origin(List<Raster.Axis> axes) throws BadFile {
    List<Double> lowest = header.numbers("axis mins");
    if (lowest.size() != axes.size()) {
      return vector(header.text("space origin"));
    }
    List<String> centres = entries("centers", "centerings");
    return IntStream.range(0, axes.size())
        .filter(i -> axes.get(i).kind() == Raster.Kind.SPACE)
        .mapToObj(
            i ->
                lowest.get(i)
                    + (i < centres.size() && centres.get(i).equals("cell")
                        ? axes.get(i).signedStep() / 2
                        : 0))
        .toList();
  }

  private List<String> entries(String... names) {
    return ENTRY
        .matcher(header.text(names))
        .results()
        .map(entry -> entry.group().replace("\"", ""))
        .toList();
  }

  private static List<Double> vector(String text) throws BadFile {
    return Arrays.stream(WrittenNumbers.all(text.replaceAll("[()]", " "))).boxed().toList();
  }

  private static NumberType type(String name) throws BadFile {
    String plain =
        name.toLowerCase(Locale.ROOT).replaceAll("_t$|^signed | ", "").replace("unsigned", "u");
    return switch (plain.replaceFirst("(?<=short|long)int$", "")) {
      case "char", "int8" -> NumberType.INT8;
      case "uchar", "uint8" -> NumberType.UINT8;
      case "short", "int16" -> NumberType.INT16;
      case "ushort", "uint16" -> NumberType.UINT16;
      case "int", "int32" -> NumberType.INT32;
      case "uint", "uint32" -> NumberType.UINT32;
      case "longlong", "int64" -> NumberType.INT64;
      case "ulonglong", "uint64" -> NumberType.UINT64;
      case "float" -> NumberType.FLOAT32;
      case "double" -> NumberType.FLOAT64;
      default ->
          throw new BadFile("has the NRRD type " + BadFile.quote(name) + "; save it as float");
    };
  }
}
