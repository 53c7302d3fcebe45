package org.palpate.formats.stack;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Encoding;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Numbers;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.RandomFile;

/** Copies a compressed or column-major stack to a temporary file whose entries read in one go. */
public final class UnpackedStack {
  private final RandomAccessFile out;
  private final StoredArray array;
  private final NumberType type;
  private final int count;
  private final int size;
  private final int workspace;

  private UnpackedStack(RandomAccessFile out, StoredArray array, NumberType type, int workspace) {
    this.out = out;
    this.array = array;
    this.type = type;
    this.workspace = workspace;
    count = array.shape[0];
    size = (int) Shapes.size(Shapes.rest(array.shape));
  }

  /**
   * A source for whole entries, valid until {@code contents} is closed.
   *
   * @param workspace the most values to hold at once
   */
  public static StoredArray.Source of(StoredArray array, Contents contents, int workspace)
      throws IOException {
    boolean narrow = array.type == NumberType.FLOAT32 || array.type.bytes <= 2;
    NumberType type = narrow ? NumberType.FLOAT32 : NumberType.FLOAT64;
    long total = Shapes.size(array.shape);
    Path temporary = Files.createTempFile("palpate-stack-", ".tmp");
    contents.keep(() -> Files.deleteIfExists(temporary));
    long needed = total * array.parts() * type.bytes;
    if (needed > Files.getFileStore(temporary).getUsableSpace()) {
      throw new BadFile(
          "unpacks to %s MB, more than is free in %s; save it as a .npy in C order, which is read in place"
              .formatted(needed / 1_000_000, temporary.getParent()));
    }
    RandomFile copy;
    try (RandomAccessFile out = new RandomAccessFile(temporary.toFile(), "rw")) {
      out.setLength(needed);
      copy = contents.keep(new RandomFile(temporary));
      // Where an open file may be removed, not even kill -9 leaves it behind.
      if (!temporary.toFile().delete()) {
        temporary.toFile().deleteOnExit();
      }
      UnpackedStack stack = new UnpackedStack(out, array, type, workspace);
      for (int part = 0; part < array.parts(); part++) {
        stack.copy(part, part * total);
      }
    }
    Encoding encoding = new Encoding(type, ByteOrder.LITTLE_ENDIAN);
    StoredArray.Source entries = (part, first) -> encoding.decode(copy, part * total + first);
    return array.layout == StoredArray.Layout.COLUMNS
        ? reordered(entries, Shapes.rest(array.shape))
        : entries;
  }

  private void copy(int part, long start) throws IOException {
    // A column-major stack is a matrix with a row for each pixel and a column for each entry.
    boolean columns = array.layout == StoredArray.Layout.COLUMNS;
    int rows = columns ? size : count;
    int width = columns ? count : size;
    int band = Math.max(1, workspace / width);
    double[] block = new double[Math.min(workspace, band * width)];
    try (Numbers numbers = array.source.open(part, 0)) {
      for (long row = 0; row < rows; row += band) {
        int height = (int) Math.min(band, rows - row);
        for (long left = 0; left < width; left += workspace) {
          if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while unpacking a stack");
          }
          int wide = (int) Math.min(workspace, width - left);
          numbers.read(block, 0, height * wide);
          if (!columns) {
            write(start + row * width + left, block, 0, 1, height * wide);
            continue;
          }
          for (int entry = 0; entry < wide; entry++) {
            write(start + (left + entry) * size + row, block, entry, wide, height);
          }
        }
      }
    }
  }

  private void write(long place, double[] block, int first, int stride, int length)
      throws IOException {
    ByteBuffer data = ByteBuffer.allocate(length * type.bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < length; i++) {
      if (type == NumberType.FLOAT32) {
        data.putFloat((float) block[first + i * stride]);
      } else {
        data.putDouble(block[first + i * stride]);
      }
    }
    out.seek(place * type.bytes);
    out.write(data.array());
  }

  /** Each entry of the copy is still column-major within itself. */
  private static StoredArray.Source reordered(StoredArray.Source entries, int[] shape) {
    return (part, first) -> {
      StoredArray entry =
          new StoredArray(
              "",
              shape,
              NumberType.FLOAT64,
              false,
              StoredArray.Layout.COLUMNS,
              (unusedPart, start) -> entries.open(part, first + start));
      return StoredArray.inMemory(entry.read().values(), 1).open(0, 0);
    };
  }
}
