package org.palpate.formats.tiff;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.palpate.api.Field;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Shapes;

/** Writes uncompressed floating-point TIFF, a page for each image along the last two axes. */
public final class TiffWriter {
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;

  private static final int TAGS = 14;
  private static final int DIRECTORY = 2 + 12 * TAGS + 4;
  private static final int RESOLUTIONS = 8;
  private static final int DESCRIPTION = 24;

  private TiffWriter() {}

  /** Doubles, with the shape written as tifffile expects it. */
  public static void write(OutputStream out, NumericArray array) throws IOException {
    write(out, array, 8, "{\"shape\": " + Arrays.toString(array.shape()) + "}", 1, 1);
  }

  /** Floats, with the scale, the units and the display range written as ImageJ expects them. */
  public static void write(OutputStream out, Field field) throws IOException {
    Grid grid = field.spec().requireGrid();
    int channels = field.spec().channels().size();
    DoubleSummaryStatistics range =
        Arrays.stream(field.values()).filter(Double::isFinite).summaryStatistics();
    StringBuilder text = new StringBuilder("ImageJ=1.11a\nimages=" + channels + "\n");
    if (channels > 1) {
      text.append("channels=").append(channels).append("\nmode=grayscale\n");
    }
    if (!grid.unit().isEmpty()) {
      text.append("unit=").append(ascii(grid.unit())).append('\n');
    }
    if (!field.spec().unit().isEmpty()) {
      text.append("vunit=").append(ascii(field.spec().unit())).append('\n');
    }
    if (range.getCount() > 0) {
      text.append("min=%s\nmax=%s\n".formatted(range.getMin(), range.getMax()));
    }
    write(out, field.toArray(), 4, text.toString(), grid.columnSpacing(), grid.rowSpacing());
  }

  private static String ascii(String unit) {
    return unit.replaceAll("[µμ]", "u").replace("°", "deg").replaceAll("[^ -~]", "?");
  }

  private static void write(
      OutputStream out, NumericArray array, int bytes, String description, double dx, double dy)
      throws IOException {
    int[] shape = Shapes.prepend(1, Shapes.prepend(1, array.shape()));
    int height = shape[shape.length - 2];
    int width = shape[shape.length - 1];
    double[] values = array.values();
    long pageBytes = (long) height * width * bytes;
    int pages = values.length == 0 ? 0 : values.length / (height * width);
    int pixels = DESCRIPTION + (description.length() + 8) / 8 * 8;
    long directories = pixels + pages * pageBytes;
    if (pages == 0 || directories + (long) pages * DIRECTORY >= 1L << 32) {
      throw new InputException("a TIFF file holds from one value up to 4 GB; write a .npy");
    }
    ByteBuffer head = ByteBuffer.allocate(pixels).order(ByteOrder.LITTLE_ENDIAN);
    head.put("II*\0".getBytes(StandardCharsets.US_ASCII)).putInt((int) directories);
    putInverse(head, dx);
    putInverse(head, dy);
    out.write(head.put(description.getBytes(StandardCharsets.US_ASCII)).array());
    ByteBuffer one = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      out.write((bytes == 4 ? one.putFloat(0, (float) value) : one.putDouble(0, value)).array());
    }
    for (int page = 0; page < pages; page++) {
      ByteBuffer tags = ByteBuffer.allocate(DIRECTORY).order(ByteOrder.LITTLE_ENDIAN);
      tags.putShort((short) (page == 0 ? TAGS : TAGS - 1));
      put(tags, TiffTags.WIDTH, LONG, 1, width);
      put(tags, TiffTags.HEIGHT, LONG, 1, height);
      put(tags, TiffTags.BITS, SHORT, 1, 8L * bytes);
      put(tags, TiffTags.COMPRESSION, SHORT, 1, 1);
      put(tags, TiffTags.PHOTOMETRIC, SHORT, 1, 1);
      if (page == 0) {
        put(tags, TiffTags.DESCRIPTION, ASCII, description.length() + 1, DESCRIPTION);
      }
      put(tags, TiffTags.STRIP_OFFSETS, LONG, 1, pixels + page * pageBytes);
      put(tags, TiffTags.SAMPLES, SHORT, 1, 1);
      put(tags, TiffTags.ROWS_PER_STRIP, LONG, 1, height);
      put(tags, TiffTags.STRIP_LENGTHS, LONG, 1, pageBytes);
      put(tags, TiffTags.X_RESOLUTION, TiffTags.RATIONAL, 1, RESOLUTIONS);
      put(tags, TiffTags.Y_RESOLUTION, TiffTags.RATIONAL, 1, RESOLUTIONS + 8);
      put(tags, TiffTags.RESOLUTION_UNIT, SHORT, 1, 1);
      put(tags, TiffTags.SAMPLE_FORMAT, SHORT, 1, 3);
      tags.putInt(page + 1 == pages ? 0 : (int) (directories + (page + 1L) * DIRECTORY));
      out.write(tags.array());
    }
  }

  private static void put(ByteBuffer tags, int tag, int type, int count, long value) {
    tags.putShort((short) tag).putShort((short) type).putInt(count).putInt((int) value);
  }

  /** Pixels per unit, as the most exact fraction of two positive integers. */
  private static void putInverse(ByteBuffer head, double spacing) {
    double numerator = Math.max(1, Math.floor(Integer.MAX_VALUE / Math.max(1, spacing)));
    double denominator = Math.max(1, Math.floor(numerator * spacing));
    head.putInt((int) Math.round(denominator / spacing)).putInt((int) denominator);
  }
}
