package org.palpate.formats.numpy;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Compressed;
import org.palpate.formats.bytes.ZipMember;

/** NumPy's .npy and .npz files. The header is matched as text; nothing is unpickled. */
public final class Npy {
  public static final String MAGIC = "\u0093NUMPY";

  private static final int MAX_HEADER = 1 << 16;
  private static final Pattern DESCR = key("descr", "(?:['\"]([<>|=]?)(\\w|\\?)(\\d{0,9})|\\[)");
  private static final Pattern ORDER = key("fortran_order", "(True|False)");
  private static final Pattern SHAPE = key("shape", "\\(([\\d\\s,L]*)\\)");

  private Npy() {}

  public static void scanNpz(ZipFile zip, long size, Contents contents) throws IOException {
    for (ZipEntry entry : zip.stream().toList()) {

      String name = entry.getName();
      if (entry.isDirectory() || name.startsWith("__MACOSX/")) {
        continue;
      }
      if (!name.endsWith(".npy")) {
        contents.skip(name, "another kind of file");
        continue;
      }
      if (entry.getSize() / Compressed.MAX_RATIO > size) {
        throw BadFile.damaged(name + " claims to unpack to more than the archive can hold");
      }
      Bytes bytes = offset -> ZipMember.open(zip, entry, offset);
      boolean stored = entry.getMethod() == ZipEntry.STORED;
      scan(name.substring(0, name.length() - 4), bytes, entry.getSize(), stored, contents);
    }
  }

  public static void scan(String name, Bytes bytes, long size, boolean seekable, Contents contents)
      throws IOException {
    ByteBuffer lead = bytes.read(0, 12, ByteOrder.LITTLE_ENDIAN);
    if (!Bytes.text(lead).startsWith(MAGIC)) {
      throw BadFile.damaged(name + " has no NumPy header");
    }
    int version = lead.get(6);
    if (version < 1 || version > 3) {
      throw new BadFile("has the .npy format version " + version + "; Palpate reads 1 to 3");
    }
    int start = version == 1 ? 10 : 12;
    int length = version == 1 ? lead.getChar(8) : lead.getInt(8);
    if (length < 0 || length > MAX_HEADER) {
      throw BadFile.damaged("its NumPy header is too long");
    }
    String header = Bytes.text(bytes.read(start, length, lead.order()));
    Matcher descr = find(DESCR, header);
    char kind = descr.group(2) == null ? 'V' : descr.group(2).charAt(0);
    boolean complex = kind == 'c';
    int width = kind == 'V' || descr.group(3).isEmpty() ? 0 : Integer.parseInt(descr.group(3));
    NumberType type = NumberType.of(complex ? 'f' : kind, complex ? width / 2 : width).orElse(null);
    if (kind == 'U'
        && width <= Contents.MAX_TEXT
        && find(SHAPE, header).group(1).isBlank()
        && !name.isEmpty()) {
      ByteBuffer text = bytes.read((long) start + length, 4 * width, lead.order());
      contents.addText(
          name,
          Charset.forName(descr.group(1).equals(">") ? "UTF-32BE" : "UTF-32LE")
              .decode(text)
              .toString()
              .replace("\0", ""));
      return;
    }
    if (type == null) {
      contents.skip(name, unusable(kind));
      return;
    }
    int[] shape = shape(find(SHAPE, header).group(1));
    Shapes.requireBytes(shape, width, size - start - length);
    Encoding encoding =
        new Encoding(
            type, descr.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Bytes data = bytes.after((long) start + length);
    StoredArray.Layout rows = StoredArray.Layout.rows(seekable);
    contents.add(
        new StoredArray(
            name,
            shape,
            type,
            complex,
            find(ORDER, header).group(1).equals("True") ? StoredArray.Layout.COLUMNS : rows,
            (part, first) -> (complex ? encoding.part(part) : encoding).decode(data, first)));
  }

  private static String unusable(char kind) {
    return switch (kind) {
      case 'O' -> "pickled Python objects (never loaded; save a plain array)";
      case 'U', 'S' -> "text";
      case 'V' -> "records with named fields (save one field as a plain array)";
      case 'M', 'm' -> "dates";
      default -> "values of an unknown type";
    };
  }

  private static int[] shape(String tuple) throws BadFile {
    return Shapes.claimed(
        Pattern.compile("\\d+")
            .matcher(tuple)
            .results()
            .mapToLong(
                n -> new BigDecimal(n.group()).min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue())
            .toArray());
  }

  private static Pattern key(String name, String value) {
    return Pattern.compile("['\"]" + name + "['\"]\\s*:\\s*" + value);
  }

  private static Matcher find(Pattern key, String header) throws BadFile {
    Matcher found = key.matcher(header);
    if (!found.find()) {
      throw BadFile.damaged("its NumPy header does not give a type, an order and a shape");
    }
    return found;
  }

  /** The bytes before the values, for a type such as {@code <f4}. */
  public static byte[] header(String type, int[] shape) {
    String lengths = Arrays.stream(shape).mapToObj(n -> n + ",").collect(Collectors.joining(" "));
    String text =
        "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }".formatted(type, lengths);
    text += " ".repeat(63 - (10 + text.length()) % 64) + "\n";
    return ByteBuffer.allocate(10 + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((MAGIC + "\1\0").getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) text.length())
        .put(text.getBytes(StandardCharsets.US_ASCII))
        .array();
  }

  public static void writeNpy(OutputStream out, NumericArray array) throws IOException {
    out.write(header("<f8", array.shape()));
    double[] values = array.values();
    int block = 1 << 13;
    ByteBuffer data = ByteBuffer.allocate(8 * block).order(ByteOrder.LITTLE_ENDIAN);
    for (int done = 0; done < values.length; done += block) {
      int count = Math.min(block, values.length - done);
      data.asDoubleBuffer().put(values, done, count);
      out.write(data.array(), 0, 8 * count);
    }
  }

  public static void writeNpz(OutputStream out, NumericArray array) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    ZipEntry entry = new ZipEntry("data.npy");
    // A fixed time, so that equal arrays give equal files.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    writeNpy(zip, array);
    zip.finish();
  }
}
