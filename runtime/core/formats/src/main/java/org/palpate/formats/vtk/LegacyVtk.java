package org.palpate.formats.vtk;

import java.io.EOFException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.array.WrittenNumbers;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.ByteReader;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Sequential;
import org.palpate.formats.text.TitleUnits;

/** VTK's legacy files, in text or binary, after "Simple Legacy Formats" in VTK's documentation. */
public final class LegacyVtk {
  private final Sequential file;
  private final ByteReader in;
  private final VtkData data = new VtkData();
  private boolean binary;
  private boolean hasOffsets;
  private double[] direction = {1, 0, 0, 0, 1, 0, 0, 0, 1};

  /**
   * Where the next arrays belong. Those before POINT_DATA or CELL_DATA describe the whole file, and
   * are dropped.
   */
  private List<VtkData.Attribute> section = new ArrayList<>();

  private long sectionLength;
  private @Nullable StoredArray lastArray;

  private LegacyVtk(Sequential file, ByteReader in) {
    this.file = file;
    this.in = in;
  }

  public static boolean matches(String head) {
    return head.matches("(?is)(?:\u00ef\u00bb\u00bf)?\\s*# ?vtk DataFile.*");
  }

  public static void scan(Sequential file, Settings habits, Contents contents) throws IOException {
    try (ByteReader in = new ByteReader(file.bytes())) {
      new LegacyVtk(file, in).read().addTo(contents, habits);
    }
  }

  private VtkData read() throws IOException {
    in.requireWord();
    hasOffsets = in.line().matches(".*\\b[5-9]\\.\\d+");
    TitleUnits units = TitleUnits.in(List.of(in.line()));
    data.lengthUnit = units.coordinates();
    data.valueUnit = units.values();
    binary = in.requireWord().equalsIgnoreCase("BINARY");
    for (String word = in.word(); !word.isEmpty(); word = in.word()) {
      read(word.toUpperCase(Locale.ROOT));
    }
    data.direct(direction);
    return data;
  }

  private void read(String keyword) throws IOException {
    switch (keyword) {
      case "DATASET" -> data.isImage = in.requireWord().equalsIgnoreCase("STRUCTURED_POINTS");
      case "DIMENSIONS" -> {
        for (int axis = 0; axis < 3; axis++) {
          data.size[axis] = count();
        }
      }
      case "ORIGIN" -> data.origin = numbers(3);
      case "SPACING", "ASPECT_RATIO" -> data.spacing = numbers(3);
      case "DIRECTION" -> direction = numbers(9);
      case "POINTS" -> data.points = typedBlock("", count(), 3);
      case "X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES" ->
          data.lines.add(typedBlock("", count(), 1));
      case "CELLS", "POLYGONS", "LINES", "VERTICES", "TRIANGLE_STRIPS" -> skipCells();
      case "CELL_TYPES" -> block("", count(), 1, NumberType.INT32);
      case "POINT_DATA", "CELL_DATA" -> {
        section = keyword.equals("POINT_DATA") ? data.atPoints : data.inCells;
        sectionLength = count();
      }
      case "SCALARS" -> scalars();
      case "VECTORS" -> add(typedBlock(name(), sectionLength, 3));
      case "TENSORS" -> add(typedBlock(name(), sectionLength, 9));
      case "TENSORS6" -> add(typedBlock(name(), sectionLength, 6));
      case "NORMALS" -> typedBlock(name(), sectionLength, 3);
      case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> typedBlock(name(), sectionLength, 1);
      case "TEXTURE_COORDINATES" -> typedBlock(name(), sectionLength, count());
      case "COLOR_SCALARS" -> block(name(), sectionLength, count(), NumberType.UINT8);
      case "LOOKUP_TABLE" -> block(name(), count(), 4, NumberType.UINT8);
      case "FIELD" -> field();
      case "METADATA" -> metadata();
      default ->
          throw BadFile.damaged(
              "it has " + BadFile.quote(keyword) + " where a VTK keyword should be");
    }
  }

  /** From version 5 on, cells are two typed arrays instead of one list of integers. */
  private void skipCells() throws IOException {
    long[] lengths = {count(), count()};
    if (!hasOffsets) {
      block("", lengths[1], 1, NumberType.INT32);
      return;
    }
    for (long length : lengths) {
      typedBlock(in.requireWord(), length, 1);
    }
  }

  private void scalars() throws IOException {
    String name = name();
    NumberType type = type(in.requireWord());
    String components = in.line();
    // Some writers leave out the line that names a look-up table.
    if (in.isAt("LOOKUP_TABLE")) {
      in.skipWords(2);
      in.line();
    }
    add(
        values(
            name,
            sectionLength,
            components.isEmpty() ? 1 : WrittenNumbers.whole(components),
            type));
  }

  private void field() throws IOException {
    in.skipWords(1);
    for (long left = count(); left > 0; left--) {
      String name = name();
      if (name.equals("METADATA")) {
        metadata();
        name = name();
      }
      if (name.equals("NULL_ARRAY")) {
        continue;
      }
      long components = count();
      long tuples = count();
      String type = in.requireWord();
      if (type.matches("(?i)(?:utf8_)?string")) {
        skipStrings(Shapes.size(Shapes.claimed(tuples, components)));
      } else {
        add(block(name, tuples, components, type(type)));
      }
    }
  }

  /**
   * In a binary file, the top two bits of a string's length say how many bytes the length takes.
   */
  private void skipStrings(long count) throws IOException {
    in.line();
    lastArray = null;
    for (long i = 0; i < count; i++) {
      if (in.peek() < 0) {
        throw new EOFException();
      }
      if (binary) {
        int width = 8 >> (in.peek() >> 6);
        in.skip(in.unsigned(width, ByteOrder.BIG_ENDIAN) & ((1L << (8 * width - 2)) - 1));
      } else {
        in.line();
      }
    }
  }

  /**
   * The names of the last array's components, and information such as its unit, up to an empty
   * line.
   */
  private void metadata() throws IOException {
    StoredArray array = lastArray;
    int components = array == null ? 1 : array.shape[1];
    String firstComponent = "";
    String previous = in.line();
    for (String line = in.line(); !line.isEmpty(); line = in.line()) {
      for (int i = 0; line.equals("COMPONENT_NAMES") && i < components && in.peek() >= 0; i++) {
        String name = decoded(in.line());
        firstComponent = i == 0 ? name : firstComponent;
      }
      if (array != null && previous.startsWith("NAME UNITS_LABEL") && line.startsWith("DATA ")) {
        array.in(decoded(line.substring("DATA ".length())));
      }
      previous = line;
    }
    if (array != null && section.remove(new VtkData.Attribute(array, ""))) {
      section.add(new VtkData.Attribute(array, firstComponent));
    }
  }

  private void add(StoredArray tuples) {
    section.add(new VtkData.Attribute(tuples, ""));
  }

  private StoredArray typedBlock(String name, long tuples, long components) throws IOException {
    return block(name, tuples, components, type(in.requireWord()));
  }

  /** The values that start on the next line. */
  private StoredArray block(String name, long tuples, long components, NumberType type)
      throws IOException {
    if (binary) {
      in.line();
    }
    return values(name, tuples, components, type);
  }

  /** Records where the values are, and skips them. */
  private StoredArray values(String name, long tuples, long components, NumberType type)
      throws IOException {
    data.requireRoom();
    int[] shape = Shapes.claimed(tuples, components);
    Bytes bytes = file.bytes().after(in.position());
    Encoding encoding = new Encoding(type, ByteOrder.BIG_ENDIAN);
    if (binary) {
      in.skip(Shapes.size(shape) * type.bytes);
    } else {
      in.skipWords(Shapes.size(shape));
    }
    StoredArray array =
        new StoredArray(
            name,
            shape,
            type,
            false,
            StoredArray.Layout.PACKED_ROWS,
            binary ? (part, first) -> encoding.decode(bytes, first) : WrittenNumbers.in(bytes));
    lastArray = array;
    return array;
  }

  private long count() throws IOException {
    return WrittenNumbers.whole(in.requireWord());
  }

  private double[] numbers(int count) throws IOException {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = WrittenNumbers.parse(in.requireWord());
    }
    return values;
  }

  private String name() throws IOException {
    return decoded(in.requireWord());
  }

  /** VTK writes a space in a name as %20. */
  private static String decoded(String name) {
    return URLDecoder.decode(
        name.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
  }

  private static NumberType type(String name) throws BadFile {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "char", "signed_char", "vtktypeint8" -> NumberType.INT8;
      case "unsigned_char", "vtktypeuint8" -> NumberType.UINT8;
      case "short", "vtktypeint16" -> NumberType.INT16;
      case "unsigned_short", "vtktypeuint16" -> NumberType.UINT16;
      case "int", "vtkidtype", "vtktypeint32" -> NumberType.INT32;
      case "unsigned_int", "vtktypeuint32" -> NumberType.UINT32;
      case "long", "vtktypeint64" -> NumberType.INT64;
      case "unsigned_long", "vtktypeuint64" -> NumberType.UINT64;
      case "float" -> NumberType.FLOAT32;
      case "double" -> NumberType.FLOAT64;
      default ->
          throw new BadFile(
              "has a VTK array of the type "
                  + BadFile.quote(name)
                  + "; save it without that array");
    };
  }
}
