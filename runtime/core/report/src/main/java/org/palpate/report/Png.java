package org.palpate.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes an image of {@link BufferedImage#TYPE_INT_RGB} as a PNG file. ImageIO copies each pixel
 * several times, which took more of a short command's time than drawing the pictures did.
 */
final class Png {
  private static final long SIGNATURE = 0x89504e470d0a1a0aL;
  private static final byte BITS_PER_CHANNEL = 8;
  private static final byte TRUE_COLOUR = 2;
  // The filter of a row that is stored as its difference from the row above.
  private static final byte UP = 2;
  // zlib's higher levels take a slower algorithm.
  private static final int LEVEL = 3;

  private Png() {}

  static byte[] encode(BufferedImage image) {
    ByteBuffer header = ByteBuffer.allocate(13).putInt(image.getWidth()).putInt(image.getHeight());
    header.put(BITS_PER_CHANNEL).put(TRUE_COLOUR);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(SIGNATURE).array());
    file.writeBytes(chunk("IHDR", header.array()));
    file.writeBytes(chunk("IDAT", compressedRows(image)));
    file.writeBytes(chunk("IEND", new byte[0]));
    return file.toByteArray();
  }

  private static byte[] compressedRows(BufferedImage image) {
    int width = image.getWidth();
    int[] above = new int[width];
    int[] row = new int[width];
    byte[] unchanged = new byte[1 + 3 * width];
    unchanged[0] = UP;
    byte[] differences = unchanged.clone();
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(LEVEL);
    try (OutputStream out = new DeflaterOutputStream(compressed, deflater, 8192)) {
      for (int y = 0; y < image.getHeight(); y++) {
        image.getRaster().getDataElements(0, y, width, 1, row);
        out.write(Arrays.equals(row, above) ? unchanged : subtract(row, above, differences));
        System.arraycopy(row, 0, above, 0, width);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return compressed.toByteArray();
  }

  private static byte[] subtract(int[] row, int[] above, byte[] into) {
    for (int x = 0, at = 1; x < row.length; x++) {
      into[at++] = (byte) ((row[x] >> 16) - (above[x] >> 16));
      into[at++] = (byte) ((row[x] >> 8) - (above[x] >> 8));
      into[at++] = (byte) (row[x] - above[x]);
    }
    return into;
  }

  private static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12).putInt(data.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), Integer.BYTES, type.length() + data.length);
    return chunk.putInt((int) checksum.getValue()).array();
  }
}
