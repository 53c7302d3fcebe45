package org.palpate.formats.medical;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.BlockStream;
import org.palpate.formats.bytes.ByteReader;
import org.palpate.formats.bytes.Bytes;
import org.palpate.formats.tiff.TiffCodecs;

/**
 * Unpacks the frames of a DICOM file with RLE compression, after annex G of part 5 of the standard.
 */
final class DicomRunLengths extends BlockStream {
  /** Run lengths cannot pack tighter than this. */
  static final int MAX_RATIO = 64;

  private static final int HEADER = 64;
  private static final int PACK_BITS = 32773;

  private final ByteReader in;
  private final int pixels;
  private final int bytesEach;

  private DicomRunLengths(ByteReader in, int pixels, int bytesEach) {
    this.in = in;
    this.pixels = pixels;
    this.bytesEach = bytesEach;
  }

  /** The big-endian pixels of all frames. After a table of offsets, each item holds one frame. */
  static Bytes unpacked(Bytes items, int pixels, int bytesEach) {
    return offset -> {
      DicomRunLengths frames = new DicomRunLengths(new ByteReader(items), pixels, bytesEach);
      frames.in.skip(frames.itemLength());
      frames.skipNBytes(offset);
      return frames;
    };
  }

  private long itemLength() throws IOException {
    DicomElements.Start start = DicomElements.start(in, ByteOrder.LITTLE_ENDIAN, false);
    if (start.tag() != DicomElements.ITEM) {
      throw BadFile.damaged("it has fewer DICOM frames than it claims");
    }
    return start.length();
  }

  /** A frame has a segment for each byte of its pixels, the most significant first. */
  @Override
  protected byte[] next() throws IOException {
    byte[] packed = in.take(itemLength());
    ByteBuffer header = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    if (packed.length < HEADER
        || header.getInt(0) != bytesEach
        || pixels / MAX_RATIO > packed.length) {
      throw BadFile.damaged("a DICOM frame does not fit its pixels");
    }
    byte[] frame = new byte[pixels * bytesEach];
    for (int segment = 0; segment < bytesEach; segment++) {
      int from = header.getInt(4 + 4 * segment);
      int to = segment + 1 == bytesEach ? packed.length : header.getInt(8 + 4 * segment);
      byte[] plane =
          from < HEADER || to < from || to > packed.length
              ? new byte[0]
              : TiffCodecs.unpack(PACK_BITS, Arrays.copyOfRange(packed, from, to), pixels);
      if (plane.length < pixels) {
        throw BadFile.damaged("a DICOM frame is too short");
      }
      for (int i = 0; i < pixels; i++) {
        frame[i * bytesEach + segment] = plane[i];
      }
    }
    return frame;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
