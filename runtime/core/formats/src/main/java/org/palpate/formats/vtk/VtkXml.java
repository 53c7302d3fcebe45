package org.palpate.formats.vtk;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.palpate.api.Settings;
import org.palpate.formats.TextFiles;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.array.WrittenNumbers;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Sequential;

/** VTK's XML files of one piece: .vti, .vtr, .vts, .vtu and .vtp. */
public final class VtkXml {
  private static final int MAX_BYTES = 1 << 28;
  private static final Set<String> TYPES =
      Set.of("ImageData", "RectilinearGrid", "StructuredGrid", "UnstructuredGrid", "PolyData");
  private static final Pattern APPENDED = Pattern.compile("<AppendedData([^<>]{0,200})>\\s*+_");

  private final XMLStreamReader xml;
  private final VtkData data = new VtkData();
  private final VtkBinary.Stored appended;
  private VtkBinary binary = new VtkBinary(ByteOrder.LITTLE_ENDIAN, 4, "");
  private String parent = "";
  private int pieces;
  private long points;

  private VtkXml(XMLStreamReader xml, VtkBinary.Stored appended) {
    this.xml = xml;
    this.appended = appended;
  }

  public static boolean matches(String head) {
    return head.contains("<VTKFile");
  }

  public static void scan(Sequential file, Settings habits, Contents contents) throws IOException {
    byte[] bytes = wholeFile(file);
    // Appended data may be raw bytes, which no XML parser takes, so the document ends before them.
    Matcher appended = APPENDED.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
    boolean found = appended.find();
    String document =
        new String(bytes, 0, found ? appended.start() : bytes.length, StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .stripLeading()
            + (found ? "</VTKFile>" : "");
    if (document.contains("<!DOCTYPE")) {
      throw BadFile.damaged("it has a DOCTYPE, which no VTK file has");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      new VtkXml(
              factory.createXMLStreamReader(new StringReader(document)),
              new VtkBinary.Stored(
                  bytes,
                  found ? appended.end() : bytes.length,
                  found && appended.group(1).contains("base64")))
          .read()
          .addTo(contents, habits);
    } catch (XMLStreamException e) {
      throw new BadFile(
          "is damaged or truncated: it is not well-formed XML"
              + (e.getLocation() == null ? "" : " in line " + e.getLocation().getLineNumber()));
    }
  }

  private static byte[] wholeFile(Sequential file) throws IOException {
    if (file.gzipped() || file.room() <= MAX_BYTES) {
      try (InputStream in = file.bytes().from(0)) {
        byte[] bytes = in.readNBytes(MAX_BYTES);
        if (in.read() < 0) {
          return bytes;
        }
      }
    }
    throw TextFiles.tooLong(MAX_BYTES);
  }

  private VtkData read() throws XMLStreamException, IOException {
    while (xml.hasNext()) {
      if (xml.next() != XMLStreamConstants.START_ELEMENT) {
        continue;
      }
      switch (xml.getLocalName()) {
        case "VTKFile" -> file();
        case "ImageData" -> image();
        case "Piece" -> piece();
        case "DataArray", "Array" -> array();
        default -> parent = xml.getLocalName();
      }
    }
    return data;
  }

  private void file() throws BadFile {
    if (!TYPES.contains(attribute("type", ""))) {
      throw new BadFile(
          "is a VTK file of the type %s, which only lists other files or holds no grid; give one of the files that it lists, or apply Merge Blocks in ParaView and save a .vtu"
              .formatted(BadFile.quote(attribute("type", ""))));
    }
    binary =
        new VtkBinary(
            attribute("byte_order", "").equals("BigEndian")
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN,
            attribute("header_type", "").equals("UInt64") ? 8 : 4,
            attribute("compressor", ""));
  }

  private void image() throws BadFile {
    data.isImage = true;
    data.origin = numbers("Origin", "0 0 0", 3);
    data.spacing = numbers("Spacing", "1 1 1", 3);
    data.direct(numbers("Direction", "1 0 0 0 1 0 0 0 1", 9));
  }

  private void piece() throws BadFile {
    if (++pieces > 1) {
      throw new BadFile(
          "is a VTK file of several pieces; open it in ParaView and save it again, as one piece");
    }
    if (attribute("Extent", "").isEmpty()) {
      points = WrittenNumbers.whole(attribute("NumberOfPoints", "").strip());
      return;
    }
    double[] extent = numbers("Extent", "", 6);
    for (int axis = 0; axis < 3; axis++) {
      data.size[axis] = (long) (extent[2 * axis + 1] - extent[2 * axis] + 1);
      data.origin[axis] += extent[2 * axis] * data.spacing[axis];
    }
    points = Shapes.size(Shapes.claimed(data.size));
  }

  private void array() throws XMLStreamException, IOException {
    data.requireRoom();
    Map<String, String> own = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      own.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
    }
    String text = content(own);
    if (parent.equals("FieldData")
        && "length_unit".equals(own.get("Name"))
        && "ascii".equals(own.get("format"))) {
      data.lengthUnit = string(text);
    }
    if (!own.getOrDefault("type", "").matches("(?:U?Int|Float)(?:8|16|32|64)")) {
      return;
    }
    String first = own.getOrDefault("ComponentName0", "");
    switch (parent) {
      case "PointData" ->
          data.atPoints.add(new VtkData.Attribute(values(own, text, points), first));
      case "CellData" ->
          data.inCells.add(
              new VtkData.Attribute(
                  values(
                      own, text, data.isImage ? Shapes.size(Shapes.claimed(data.cellCounts())) : 0),
                  first));
      case "Points" -> data.points = values(own, text, points);
      case "Coordinates" -> data.lines.add(values(own, text, data.size[data.lines.size() % 3]));
      default -> {}
    }
  }

  /** The text of an array's element. The unit in its information becomes one of its attributes. */
  private String content(Map<String, String> attributes) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int depth = 1;
    while (depth > 0) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT
          && attribute("name", "").equals("UNITS_LABEL")) {
        attributes.put("unit", xml.getElementText().strip());
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      } else if (depth == 1 && xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    return text.toString();
  }

  private StoredArray values(Map<String, String> own, String text, long tuples) throws BadFile {
    String word = own.getOrDefault("type", "").toLowerCase(Locale.ROOT);
    NumberType type =
        NumberType.of(word.charAt(0), Integer.parseInt(word.replaceAll("\\D", "")) / 8)
            .orElseThrow(() -> BadFile.damaged("it has a VTK array of the type " + word));
    int[] shape =
        Shapes.claimed(tuples, WrittenNumbers.whole(own.getOrDefault("NumberOfComponents", "1")));
    byte[] inline = text.getBytes(StandardCharsets.ISO_8859_1);
    String format = own.getOrDefault("format", "ascii");
    StoredArray.Source source;
    if (format.equals("ascii")) {
      Shapes.requireBytes(shape, 1, inline.length);
      source =
          WrittenNumbers.in(
              offset -> new ByteArrayInputStream(inline, (int) offset, inline.length));
    } else {
      VtkBinary.Stored from =
          format.equals("appended")
              ? appended.after(WrittenNumbers.whole(own.getOrDefault("offset", "")))
              : new VtkBinary.Stored(inline, 0, true);
      Shapes.requireBytes(shape, type.bytes, binary.room(from));
      source = binary.source(from, type, Shapes.size(shape));
    }
    return new StoredArray(
            own.getOrDefault("Name", ""),
            shape,
            type,
            false,
            StoredArray.Layout.PACKED_ROWS,
            source)
        .in(own.getOrDefault("unit", ""));
  }

  /** VTK writes a string as its bytes in decimal, and a zero. */
  private static String string(String text) throws BadFile {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Arrays.stream(WrittenNumbers.all(text))
        .takeWhile(code -> code != 0)
        .forEach(code -> bytes.write((int) code));
    return bytes.toString(StandardCharsets.UTF_8);
  }

  private double[] numbers(String name, String otherwise, int count) throws BadFile {
    double[] values = WrittenNumbers.all(attribute(name, otherwise));
    if (values.length != count) {
      throw BadFile.damaged("its VTK attribute %s does not have %s numbers".formatted(name, count));
    }
    return values;
  }

  private String attribute(String name, String otherwise) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
  }
}
