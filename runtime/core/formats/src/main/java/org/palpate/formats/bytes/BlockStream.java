package org.palpate.formats.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A stream of bytes that are made a block at a time. */
public abstract class BlockStream extends InputStream {
  private ByteBuffer block = ByteBuffer.allocate(0);

  /** The next block; empty at the end. */
  protected abstract byte[] next() throws IOException;

  @Override
  public int read() throws IOException {
    return hasMore() ? Byte.toUnsignedInt(block.get()) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int count) throws IOException {
    if (count == 0) {
      return 0;
    }
    if (!hasMore()) {
      return -1;
    }
    int got = Math.min(count, block.remaining());
    block.get(into, offset, got);
    return got;
  }

  private boolean hasMore() throws IOException {
    if (!block.hasRemaining()) {
      block = ByteBuffer.wrap(next());
    }
    return block.hasRemaining();
  }
}
