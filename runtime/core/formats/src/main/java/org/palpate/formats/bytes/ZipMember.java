package org.palpate.formats.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A file in a ZIP archive. Read to its end, it checks its checksum, which ZipFile does not. */
public final class ZipMember extends CheckedInputStream {
  /** Up to here a stored member is read rather than skipped, so that its checksum holds. */
  private static final int HEADER_ROOM = 4096;

  private final ZipEntry entry;
  private long left;

  private ZipMember(InputStream in, ZipEntry entry) {
    super(in, new CRC32());
    this.entry = entry;
    this.left = entry.getSize();
  }

  public static InputStream open(ZipFile zip, ZipEntry entry, long offset) throws IOException {
    InputStream raw = zip.getInputStream(entry);
    boolean jump = entry.getMethod() == ZipEntry.STORED && offset > HEADER_ROOM;
    InputStream in = jump ? raw : new ZipMember(raw, entry);
    in.skipNBytes(offset);
    return in;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int count) throws IOException {
    int got = super.read(into, offset, count);
    left -= Math.max(0, got);
    if (left == 0 && getChecksum().getValue() != entry.getCrc()) {
      throw BadFile.damaged("the checksum of " + entry.getName() + " is wrong");
    }
    return got;
  }
}
