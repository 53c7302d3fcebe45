package org.palpate.formats.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.palpate.formats.bytes.Bytes;

/**
 * How to find numbers in a run of bytes.
 *
 * @param stride the bytes from one number to the next
 * @param inset where the number starts within its stride
 */
public record Encoding(NumberType type, ByteOrder order, int stride, int inset) {
  /** Numbers that follow each other with no gap. */
  public Encoding(NumberType type, ByteOrder order) {
    this(type, order, type.bytes, 0);
  }

  /** The same for the real (0) or imaginary (1) part of alternating pairs. */
  public Encoding part(int part) {
    return new Encoding(type, order, 2 * type.bytes, part * type.bytes);
  }

  /** The numbers from index {@code first} on. */
  public Numbers decode(Bytes bytes, long first) throws IOException {
    InputStream in = bytes.from(first * stride);
    return new Numbers() {
      @Override
      public void read(double[] into, int offset, int count) throws IOException {
        int block = Math.min(count, Math.max(1, (1 << 16) / stride));
        ByteBuffer data = ByteBuffer.allocate(block * stride).order(order);
        for (int done = 0; done < count; done += block) {
          int now = Math.min(block, count - done);
          if (in.readNBytes(data.array(), 0, now * stride) < now * stride) {
            throw new EOFException();
          }
          for (int i = 0; i < now; i++) {
            into[offset + done + i] = type.get(data, i * stride + inset);
          }
        }
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
