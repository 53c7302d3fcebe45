package org.palpate.formats.medical;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Coordinates;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.bytes.Compressed;
import org.palpate.formats.bytes.Sequential;
import org.palpate.formats.habits.Units;

/** Grey DICOM images of one or more frames, in their physical values. */
public final class Dicom {
  private static final String RLE = DicomElements.IMPLICIT + ".5";
  private static final int CENTIMETRES = 3;

  /** The line from stored to physical values: one for all frames, or one for each. */
  private record Rescaling(List<Double> slopes, List<Double> intercepts, String unit) {
    double apply(double value, long frame) {
      int own = slopes.size() == 1 ? 0 : (int) frame;
      return value * slopes.get(own) + intercepts.get(own);
    }

    boolean changesValues() {
      return slopes.stream().anyMatch(slope -> slope != 1)
          || intercepts.stream().anyMatch(intercept -> intercept != 0);
    }
  }

  private final DicomElements elements;
  private final DicomElements.Pixels pixels;
  private final Contents contents;
  private final int rows;
  private final int columns;
  private final NumberType type;

  private Dicom(DicomElements elements, DicomElements.Pixels pixels, Contents contents)
      throws BadFile {
    this.elements = elements;
    this.pixels = pixels;
    this.contents = contents;
    rows = elements.unsignedShort(DicomElements.ROWS).orElse(0);
    columns = elements.unsignedShort(DicomElements.COLUMNS).orElse(0);
    int bits = elements.unsignedShort(DicomElements.BITS_ALLOCATED).orElse(0);
    boolean signed = elements.unsignedShort(DicomElements.SIGNED).orElse(0) == 1;
    type =
        switch (pixels.start().tag()) {
          case DicomElements.FLOAT_PIXELS -> NumberType.FLOAT32;
          case DicomElements.DOUBLE_PIXELS -> NumberType.FLOAT64;
          default ->
              NumberType.of(signed ? 'i' : 'u', bits / 8)
                  .filter(unused -> bits % 8 == 0 && bits <= 32)
                  .orElseThrow(
                      () ->
                          new BadFile(
                              "has DICOM pixels of "
                                  + bits
                                  + " bits; export it with 8, 16 or 32 bits"));
        };
  }

  /** Old files have no signature, so there the name must say what they are. */
  public static boolean matches(Path path, String head) {
    return head.startsWith("DICM", 128)
        || (path.toString().matches("(?is).*\\.(dcm|dicom|ima)")
            && (head.startsWith("\2\0") || head.startsWith("\b\0")));
  }

  public static void scan(Sequential file, Contents contents) throws IOException {
    DicomElements elements = new DicomElements(file.bytes());
    if (elements.pixels.isEmpty()) {
      throw new BadFile(
          "is a DICOM file without an image, or is truncated; give the file of the image itself");
    }
    if (elements.unsignedShort(DicomElements.SAMPLES).orElse(1) != 1
        || elements.text(DicomElements.PHOTOMETRIC).startsWith("PALETTE")) {
      contents.skip("", "a colour DICOM picture (export the measured values, not the screen)");
      return;
    }
    long room =
        file.room()
            * (elements.syntax.equals(DicomElements.DEFLATED) && !file.gzipped()
                ? Compressed.MAX_RATIO
                : 1);
    new Dicom(elements, elements.pixels.get(), contents).add(room);
  }

  private void add(long room) throws IOException {
    double[] stated = elements.decimals(DicomElements.FRAMES);
    long frames = stated.length == 0 ? 1 : (long) stated[0];
    int[] shape = frames == 1 ? new int[] {rows, columns} : Shapes.claimed(frames, rows, columns);
    boolean compressed = pixels.start().length() == DicomElements.UNDEFINED;
    if (compressed && !elements.syntax.equals(RLE)) {
      throw new BadFile(
          "is a DICOM file with %s compression; export it uncompressed, or unpack it with gdcmconv --raw"
              .formatted(compression()));
    }
    Shapes.requireBytes(
        shape,
        type.bytes,
        compressed ? room * DicomRunLengths.MAX_RATIO : Math.min(room, pixels.start().length()));
    int frameSize = Shapes.sizeInMemory(new int[] {rows, columns});
    Encoding encoding = new Encoding(type, compressed ? ByteOrder.BIG_ENDIAN : elements.order);
    Bytes bytes =
        compressed
            ? DicomRunLengths.unpacked(pixels.bytes(), frameSize, type.bytes)
            : pixels.bytes();
    DoubleUnaryOperator stored = storedValue();
    Rescaling rescaling = rescaling(frames);
    StoredArray.Source source =
        (part, first) -> {
          long[] index = {first};
          return encoding
              .decode(bytes, first)
              .map(raw -> rescaling.apply(stored.applyAsDouble(raw), index[0]++ / frameSize));
        };
    contents.add(
        new StoredArray(
                "",
                shape,
                rescaling.changesValues() ? NumberType.FLOAT64 : type,
                false,
                StoredArray.Layout.PACKED_ROWS,
                source)
            .in(rescaling.unit())
            .locatedBy(this::coordinates));
    if (rescaling.changesValues()) {
      contents.note(
          "applied the file's rescaling: slope %s, intercept %s%s"
              .formatted(
                  Units.plain(rescaling.slopes().get(0)),
                  Units.plain(rescaling.intercepts().get(0)),
                  rescaling.slopes().size() > 1 ? " in the first frame" : ""));
    }
  }

  private String compression() {
    if (elements.syntax.matches(".*\\.1\\.2\\.4\\.10\\d.*")) {
      return "video";
    }
    return elements.syntax.contains(".1.2.4.") ? "JPEG" : "an unknown";
  }

  /** Drops the bits that are not part of the value, and turns the padding into NaN. */
  private DoubleUnaryOperator storedValue() {
    if (pixels.start().tag() != DicomElements.PIXELS) {
      return DoubleUnaryOperator.identity();
    }
    int bits = elements.unsignedShort(DicomElements.BITS_STORED).orElse(0);
    int spare = Long.SIZE - (bits < 1 || bits > 8 * type.bytes ? 8 * type.bytes : bits);
    boolean signed = type.isSignedInteger();
    double[] padding =
        IntStream.of(DicomElements.PADDING, DicomElements.PADDING_LIMIT)
            .flatMap(tag -> elements.unsignedShort(tag).stream())
            .mapToDouble(value -> signed ? (short) value : value)
            .sorted()
            .toArray();
    return raw -> {
      double value =
          (double) (signed ? ((long) raw << spare) >> spare : ((long) raw << spare) >>> spare);
      return padding.length > 0 && value >= padding[0] && value <= padding[padding.length - 1]
          ? Double.NaN
          : value;
    };
  }

  /**
   * A mapping to real-world values starts from the stored values too, and so replaces the
   * rescaling.
   */
  private Rescaling rescaling(long frames) throws BadFile {
    boolean world = elements.doubles(DicomElements.WORLD_SLOPE).length > 0;
    double[] slopes =
        world
            ? elements.doubles(DicomElements.WORLD_SLOPE)
            : elements.decimals(DicomElements.SLOPE);
    double[] intercepts =
        world
            ? elements.doubles(DicomElements.WORLD_INTERCEPT)
            : elements.decimals(DicomElements.INTERCEPT);
    int count = frames > 1 && slopes.length == frames ? slopes.length : 1;
    if (count == 1 && Arrays.stream(slopes).distinct().count() > 1) {
      throw new BadFile(
          "is a DICOM file with several mappings of its values; export it as NIfTI or NRRD");
    }
    String unit = elements.text(world ? DicomElements.CODE_VALUE : DicomElements.RESCALE_TYPE);
    return new Rescaling(
        IntStream.range(0, count).mapToObj(i -> i < slopes.length ? slopes[i] : 1).toList(),
        IntStream.range(0, count).mapToObj(i -> i < intercepts.length ? intercepts[i] : 0).toList(),
        // US stands for "unspecified". DICOM writes the other types in capitals.
        unit.equals("US") ? "" : unit.matches("[MCUN]M") ? unit.toLowerCase(Locale.ROOT) : unit);
  }

  /** The first of the two spacings is that between the rows. */
  private Optional<Coordinates> coordinates() throws BadFile {
    double[] across =
        Arrays.stream(elements.doubles(DicomElements.REGION_X_STEP)).distinct().toArray();
    double[] down =
        Arrays.stream(elements.doubles(DicomElements.REGION_Y_STEP)).distinct().toArray();
    if (across.length == 1
        && down.length == 1
        && IntStream.of(DicomElements.REGION_X_UNIT, DicomElements.REGION_Y_UNIT)
            .allMatch(tag -> elements.unsignedShort(tag).orElse(0) == CENTIMETRES)) {
      return Coordinates.ofPixelSize(
          rows, columns, 10 * Math.abs(across[0]), 10 * Math.abs(down[0]), "mm");
    }
    double[] spacing =
        elements.decimals(
            elements.text(DicomElements.SPACING).isEmpty()
                ? DicomElements.IMAGER_SPACING
                : DicomElements.SPACING);
    return spacing.length < 2 || DefaultSpacing.is(spacing[1], spacing[0], contents::note)
        ? Optional.empty()
        : Coordinates.ofPixelSize(rows, columns, spacing[1], spacing[0], "mm");
  }
}
