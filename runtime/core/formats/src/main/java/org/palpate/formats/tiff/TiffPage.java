package org.palpate.formats.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.RandomFile;

/** One image of a TIFF file: its form, and its pixels put together from strips or tiles. */
final class TiffPage {
  /**
   * What pages must share to make a stack.
   *
   * @param planar true when each sample has a plane of its own
   */
  record Form(
      int height, int width, int samples, boolean planar, NumberType type, boolean complex) {
    int[] shape() {
      if (samples == 1) {
        return new int[] {height, width};
      }
      return planar ? new int[] {samples, height, width} : new int[] {height, width, samples};
    }

    int sampleBytes() {
      return type.bytes * (complex ? 2 : 1);
    }
  }

  final Form form;
  private final RandomFile file;
  private final TiffTags tags;

  TiffPage(RandomFile file, TiffTags tags) throws IOException {
    this.file = file;
    this.tags = tags;
    int[] size =
        Shapes.claimed(
            tags.get(TiffTags.HEIGHT, -1),
            tags.get(TiffTags.WIDTH, -1),
            tags.get(TiffTags.SAMPLES, 1));
    long bits = tags.get(TiffTags.BITS, 1);
    long format = tags.get(TiffTags.SAMPLE_FORMAT, 1);
    boolean complex = format == 5 || format == 6;
    char kind = format == 3 || format == 6 ? 'f' : format == 2 || format == 5 ? 'i' : 'u';
    Optional<NumberType> type = NumberType.of(kind, (int) bits / (complex ? 16 : 8));
    if (bits % 8 != 0
        || bits > (complex ? 128 : 64)
        || type.isEmpty()
        || Arrays.stream(tags.all(TiffTags.BITS)).anyMatch(other -> other != bits)) {
      throw new BadFile("has " + bits + "-bit TIFF samples; save it with 8, 16, 32 or 64 bits");
    }
    boolean planar = size[2] > 1 && tags.get(TiffTags.PLANAR, 1) == 2;
    form = new Form(size[0], size[1], size[2], planar, type.get(), complex);
  }

  /** Floats marked as RGB are three channels of data: some writers mark any three that way. */
  boolean isColour(boolean fromImageJ) throws IOException {
    long photometric = tags.get(TiffTags.PHOTOMETRIC, 1);
    if (photometric == 2) {
      return !form.type().isFloating();
    }
    // ImageJ saves its look-up table as a palette; the values are still the measurement.
    return photometric > 2 && !(photometric == 3 && fromImageJ);
  }

  /** The samples in the order of {@link Form#shape}, in the file's byte order. */
  byte[] read() throws IOException {
    byte[] page = new byte[Shapes.sizeInMemory(form.shape()) * form.sampleBytes()];
    boolean tiled = tags.has(TiffTags.TILE_WIDTH);
    int samples = form.planar() ? 1 : form.samples();
    long stripHeight = Math.min(form.height(), tags.get(TiffTags.ROWS_PER_STRIP, form.height()));
    int[] tile =
        Shapes.claimed(
            tiled ? tags.get(TiffTags.TILE_HEIGHT, 0) : stripHeight,
            tiled ? tags.get(TiffTags.TILE_WIDTH, 0) : form.width(),
            samples);
    long[] offsets = tags.all(tiled ? TiffTags.TILE_OFFSETS : TiffTags.STRIP_OFFSETS);
    long[] lengths = tags.all(tiled ? TiffTags.TILE_LENGTHS : TiffTags.STRIP_LENGTHS);
    if (Shapes.sizeInMemory(tile) == 0 || offsets.length != lengths.length) {
      throw BadFile.damaged("its TIFF strips do not fit its shape");
    }
    int pixel = samples * form.sampleBytes();
    int index = 0;
    for (int plane = 0; plane < form.samples() / samples; plane++) {
      for (int top = 0; top < form.height(); top += tile[0]) {
        for (int left = 0; left < form.width(); left += tile[1], index++) {
          if (index >= offsets.length) {
            throw BadFile.damaged("it has too few TIFF strips for its shape");
          }
          int rows = Math.min(tile[0], form.height() - top);
          int rowBytes = tile[1] * pixel;
          byte[] data = unpack(offsets[index], lengths[index], rows * rowBytes);
          undoPredictor(data, rowBytes, samples);
          int used = Math.min(tile[1], form.width() - left) * pixel;
          for (int row = 0; row < rows; row++) {
            int place = (plane * form.height() + top + row) * form.width() + left;
            System.arraycopy(data, row * rowBytes, page, place * pixel, used);
          }
        }
      }
    }
    return page;
  }

  private byte[] unpack(long offset, long stored, int length) throws IOException {
    file.require(offset + stored);
    long compression = tags.get(TiffTags.COMPRESSION, 1);
    byte[] packed = file.from(offset).readNBytes((int) Math.min(stored, 2L * length + 1024));
    byte[] data = TiffCodecs.unpack(compression, packed, length);
    if (data.length < length) {
      throw BadFile.damaged("a TIFF strip is too short");
    }
    return data;
  }

  private void undoPredictor(byte[] data, int rowBytes, int samples) throws IOException {
    long predictor = tags.get(TiffTags.PREDICTOR, 1);
    if (predictor < 1 || predictor > 3 || (predictor > 1 && form.complex())) {
      throw new BadFile("uses the TIFF predictor " + predictor + "; save it without one");
    }
    for (int start = 0; predictor > 1 && start < data.length; start += rowBytes) {
      ByteBuffer row = ByteBuffer.wrap(data).slice(start, rowBytes).order(tags.order);
      if (predictor == 2) {
        TiffCodecs.sumIntegers(row, form.type().bytes, samples);
      } else {
        TiffCodecs.sumFloats(row, form.type().bytes, samples);
      }
    }
  }
}
