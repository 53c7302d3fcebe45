package org.palpate.formats.medical;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.WrittenNumbers;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.ByteReader;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Compressed;

/**
 * The elements of a DICOM file that describe its pixels, after parts 5 and 10 of the standard. All
 * others, among them those about the patient, are skipped unread.
 */
final class DicomElements {
  static final int CODE_VALUE = 0x00080100;
  static final int IMAGER_SPACING = 0x00181164;
  static final int REGION_X_UNIT = 0x00186024;
  static final int REGION_Y_UNIT = 0x00186026;
  static final int REGION_X_STEP = 0x0018602C;
  static final int REGION_Y_STEP = 0x0018602E;
  static final int SAMPLES = 0x00280002;
  static final int PHOTOMETRIC = 0x00280004;
  static final int FRAMES = 0x00280008;
  static final int ROWS = 0x00280010;
  static final int COLUMNS = 0x00280011;
  static final int SPACING = 0x00280030;
  static final int BITS_ALLOCATED = 0x00280100;
  static final int BITS_STORED = 0x00280101;
  static final int SIGNED = 0x00280103;
  static final int PADDING = 0x00280120;
  static final int PADDING_LIMIT = 0x00280121;
  static final int INTERCEPT = 0x00281052;
  static final int SLOPE = 0x00281053;
  static final int RESCALE_TYPE = 0x00281054;
  static final int WORLD_INTERCEPT = 0x00409224;
  static final int WORLD_SLOPE = 0x00409225;
  static final int FLOAT_PIXELS = 0x7FE00008;
  static final int DOUBLE_PIXELS = 0x7FE00009;
  static final int PIXELS = 0x7FE00010;
  static final int ITEM = 0xFFFEE000;
  static final long UNDEFINED = 0xFFFFFFFFL;

  static final String IMPLICIT = "1.2.840.10008.1.2";
  static final String BIG_ENDIAN = IMPLICIT + ".2";
  static final String DEFLATED = IMPLICIT + ".1.99";

  private static final int META_LENGTH = 0x00020000;
  private static final int TRANSFER_SYNTAX = 0x00020010;
  private static final int MODALITY_TABLE = 0x00283000;
  private static final int ITEM_END = 0xFFFEE00D;
  private static final int SEQUENCE_END = 0xFFFEE0DD;
  private static final int PREAMBLE = 132;
  private static final int MAX_VALUE_BYTES = 256;

  /**
   * The sequences of functional groups, pixel measures, rescaling, real-world values, their unit,
   * and ultrasound regions.
   */
  private static final Set<Integer> ENTERED =
      Set.of(0x52009229, 0x52009230, 0x00289110, 0x00289145, 0x00409096, 0x004008EA, 0x00186011);

  private static final Set<Integer> KEPT =
      Set.of(
          CODE_VALUE,
          IMAGER_SPACING,
          REGION_X_UNIT,
          REGION_Y_UNIT,
          REGION_X_STEP,
          REGION_Y_STEP,
          SAMPLES,
          PHOTOMETRIC,
          FRAMES,
          ROWS,
          COLUMNS,
          SPACING,
          BITS_ALLOCATED,
          BITS_STORED,
          SIGNED,
          PADDING,
          PADDING_LIMIT,
          INTERCEPT,
          SLOPE,
          RESCALE_TYPE,
          WORLD_INTERCEPT,
          WORLD_SLOPE);

  /** The value representations whose length takes four bytes. */
  private static final Set<String> LONG =
      Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");

  /** The start of an element. */
  record Start(int tag, String representation, long length) {}

  /** The element of the pixels, and the bytes from its value on. */
  record Pixels(Start start, Bytes bytes) {}

  final String syntax;
  final ByteOrder order;
  final Optional<Pixels> pixels;

  private final Map<Integer, List<ByteBuffer>> values = new HashMap<>();

  DicomElements(Bytes file) throws IOException {
    long start;
    String stated = "";
    try (ByteReader in = new ByteReader(file)) {
      if (Bytes.text(file.read(0, PREAMBLE, ByteOrder.BIG_ENDIAN)).endsWith("DICM")) {
        in.skip(PREAMBLE);
      }
      long end = Long.MAX_VALUE;
      while (in.position() < end && in.peek() == 2) {
        Start element = start(in, ByteOrder.LITTLE_ENDIAN, true);
        if (element.tag() == META_LENGTH && element.length() == 4) {
          end = in.unsigned(4, ByteOrder.LITTLE_ENDIAN) + in.position();
        } else if (element.tag() == TRANSFER_SYNTAX && element.length() < MAX_VALUE_BYTES) {
          stated = Bytes.text(ByteBuffer.wrap(in.take(element.length()))).trim();
        } else {
          in.skip(element.length());
        }
      }
      start = in.position();
    }
    syntax = stated;
    order = syntax.equals(BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    pixels =
        readToPixels(
            syntax.equals(DEFLATED) ? Compressed.deflate(file.after(start)) : file.after(start),
            order);
  }

  /** The elements of a sequence that is entered count as the file's own. */
  private Optional<Pixels> readToPixels(Bytes body, ByteOrder bodyOrder) throws IOException {
    // Some writers name the wrong syntax, so the first element decides.
    boolean explicit = Bytes.text(body.read(4, 2, bodyOrder)).matches("[A-Z]{2}");
    // The skipped sequences that are still open, each with whether its elements are explicit.
    Deque<Boolean> skipped = new ArrayDeque<>();
    try (ByteReader in = new ByteReader(body)) {
      while (in.peek() >= 0) {
        boolean own = skipped.isEmpty();
        boolean here = own ? explicit : skipped.getFirst();
        Start element = start(in, bodyOrder, here);
        int tag = element.tag();
        if (own && (tag == PIXELS || tag == FLOAT_PIXELS || tag == DOUBLE_PIXELS)) {
          return Optional.of(new Pixels(element, body.after(in.position())));
        }
        if (own && tag == MODALITY_TABLE && element.length() > 0) {
          throw new BadFile(
              "is a DICOM file that maps its values through a look-up table; export it with a rescale slope, or as NIfTI or NRRD");
        }
        boolean entered =
            own
                && (tag == ITEM
                    || (ENTERED.contains(tag) && !element.representation().equals("UN")));
        if (entered || tag == ITEM_END || (tag == ITEM && element.length() == UNDEFINED)) {
          continue;
        }
        if (tag == SEQUENCE_END) {
          skipped.pollFirst();
        } else if (element.length() == UNDEFINED) {
          if (skipped.size() > Contents.MAX_DEPTH) {
            throw BadFile.damaged("its DICOM sequences are nested too deeply");
          }
          skipped.push(here && !element.representation().equals("UN"));
        } else if (own
            && KEPT.contains(tag)
            && element.length() > 0
            && element.length() < MAX_VALUE_BYTES) {
          keep(tag, ByteBuffer.wrap(in.take(element.length())).order(bodyOrder));
        } else {
          in.skip(element.length());
        }
      }
    }
    return Optional.empty();
  }

  private void keep(int tag, ByteBuffer value) throws BadFile {
    List<ByteBuffer> all = values.computeIfAbsent(tag, unused -> new ArrayList<>());
    if (all.size() == Contents.MAX_ITEMS) {
      throw Contents.tooMany();
    }
    all.add(value);
  }

  static Start start(ByteReader in, ByteOrder order, boolean explicit) throws IOException {
    int tag = (int) ((in.unsigned(2, order) << 16) | in.unsigned(2, order));
    if (!explicit || tag >>> 16 == ITEM >>> 16) {
      return new Start(tag, "", in.unsigned(4, order));
    }
    String representation = Bytes.text(ByteBuffer.wrap(in.take(2)));
    long shortLength = in.unsigned(2, order);
    return new Start(
        tag, representation, LONG.contains(representation) ? in.unsigned(4, order) : shortLength);
  }

  /** The first text with this tag; empty if there is none. */
  String text(int tag) {
    return all(tag).stream().findFirst().map(value -> Bytes.text(value).trim()).orElse("");
  }

  /** The first unsigned short with this tag. */
  OptionalInt unsignedShort(int tag) {
    return all(tag).stream()
        .filter(value -> value.limit() >= 2)
        .mapToInt(value -> value.getChar(0))
        .findFirst();
  }

  /** All numbers with this tag that are written as text. */
  double[] decimals(int tag) throws BadFile {
    return WrittenNumbers.all(
        all(tag).stream()
            .map(value -> Bytes.text(value).trim().replace(',', '.').replace('\\', ' '))
            .collect(Collectors.joining(" ")));
  }

  /** All binary doubles with this tag. */
  double[] doubles(int tag) {
    return all(tag).stream()
        .filter(value -> value.limit() == 8)
        .mapToDouble(value -> value.getDouble(0))
        .toArray();
  }

  private List<ByteBuffer> all(int tag) {
    return values.getOrDefault(tag, List.of());
  }
}
