package org.palpate.formats;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.numpy.Npy;

/**
 * Streams an array of any size into a .npy file of little-endian float32. The file appears, whole,
 * on {@link #commit}; closing without it leaves nothing.
 */
public final class NpyWriter implements Closeable {
  private static final int BLOCK = 1 << 14;

  private final Path file;
  private final Path partial;
  private final FileOutputStream out;
  private final ByteBuffer pending = ByteBuffer.allocate(4 * BLOCK).order(ByteOrder.LITTLE_ENDIAN);
  private long missing;

  /** Starts an array of this shape, and makes the file's folder if need be. */
  public NpyWriter(Path file, int[] shape) throws IOException {
    this.file = file;
    missing = Shapes.size(shape);
    pending.put(Npy.header("<f4", shape));
    try {
      partial = WholeFiles.partial(file);
      out = new FileOutputStream(partial.toFile());
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** Adds the next values, with the last index running fastest. */
  public void append(float[] values) throws IOException {
    if (values.length > missing) {
      throw new IllegalArgumentException(
          file + " has room for " + missing + " more values, not " + values.length);
    }
    for (float value : values) {
      if (!pending.hasRemaining()) {
        flush();
      }
      pending.putFloat(value);
    }
    missing -= values.length;
  }

  /** Puts the file in place; every value must have been appended. */
  public void commit() throws IOException {
    if (missing > 0) {
      throw new IllegalStateException(file + " still lacks " + missing + " values");
    }
    flush();
    try {
      out.getFD().sync();
      out.close();
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private void flush() throws IOException {
    try {
      out.write(pending.array(), 0, pending.position());
      pending.clear();
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private IOException cannotWrite(IOException cause) {
    return new IOException("cannot write " + file + ": " + cause.getMessage(), cause);
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
