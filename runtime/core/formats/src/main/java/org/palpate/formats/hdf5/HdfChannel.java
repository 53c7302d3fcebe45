package org.palpate.formats.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.RandomFile;

/**
 * The file as jHDF sees it. An interrupt does not close it, and it ends the endless reading that a
 * loop in a damaged file's structure would cause.
 */
final class HdfChannel implements SeekableByteChannel {
  private static final int MIN_COST = 64;

  private final RandomFile file;
  private long position;
  private long allowance;

  HdfChannel(RandomFile file) {
    this.file = file;
    renew();
  }

  /** Resets the limit on reading, to a few times the size of the file. */
  synchronized void renew() {
    allowance = 16 * file.size() + (1 << 20);
  }

  @Override
  public synchronized int read(ByteBuffer into) throws IOException {
    allowance -= Math.max(MIN_COST, into.remaining());
    if (allowance < 0) {
      throw BadFile.damaged("its HDF5 structure runs in a loop or past its end");
    }
    int count = into.remaining();
    file.require(position + count);
    into.put(file.read(position, count, ByteOrder.LITTLE_ENDIAN));
    position += count;
    return count;
  }

  @Override
  public synchronized long position() {
    return position;
  }

  @Override
  public synchronized SeekableByteChannel position(long next) {
    position = next;
    return this;
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {}
}
