package org.palpate.formats.bytes;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** A file that many threads read. Unlike a channel, it stays open when one is interrupted. */
public final class RandomFile implements Bytes, Closeable {
  private final RandomAccessFile file;
  private final long size;

  public RandomFile(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
    size = file.length();
  }

  public long size() {
    return size;
  }

  /** Refuses a file that ends before this offset. */
  public void require(long end) throws BadFile {
    if (end < 0 || end > size) {
      throw new BadFile(
          "is truncated: its header calls for %s bytes, but it has %s"
              .formatted(Long.toUnsignedString(end), size));
    }
  }

  @Override
  public InputStream from(long offset) {
    return new InputStream() {
      private long position = offset;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int start, int count) throws IOException {
        int got = count == 0 ? 0 : readAt(position, into, start, count);
        position += Math.max(0, got);
        return got;
      }

      @Override
      public long skip(long count) {
        long skipped = Math.max(0, Math.min(count, size - position));
        position += skipped;
        return skipped;
      }

      @Override
      public int available() {
        return (int) Math.max(0, Math.min(Integer.MAX_VALUE, size - position));
      }
    };
  }

  private synchronized int readAt(long position, byte[] into, int start, int count)
      throws IOException {
    if (position < 0 || position >= size) {
      return -1;
    }
    file.seek(position);
    return file.read(into, start, count);
  }

  @Override
  public synchronized void close() throws IOException {
    file.close();
  }
}
