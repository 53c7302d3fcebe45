package org.palpate.formats.bytes;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.IntPredicate;

/** Reads a header from start to end, as binary numbers, words or lines, and knows its position. */
public final class ByteReader implements Closeable {
  private static final int MAX_LINE = 1 << 16;

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 13];
  private int next;
  private int filled;
  private long position;

  public ByteReader(Bytes bytes) throws IOException {
    in = bytes.from(0);
  }

  /** The number of bytes read or skipped so far. */
  public long position() {
    return position;
  }

  /** The next byte, which stays unread; -1 at the end. */
  public int peek() throws IOException {
    if (next == filled) {
      filled = in.readNBytes(buffer, 0, buffer.length);
      next = 0;
    }
    return next == filled ? -1 : Byte.toUnsignedInt(buffer[next]);
  }

  /** True when the next bytes are this word, in either case. They stay unread. */
  public boolean isAt(String word) throws IOException {
    System.arraycopy(buffer, next, buffer, 0, filled - next);
    filled -= next;
    next = 0;
    filled += in.readNBytes(buffer, filled, buffer.length - filled);
    return new String(buffer, 0, Math.min(filled, 64), StandardCharsets.ISO_8859_1)
        .stripLeading()
        .regionMatches(true, 0, word, 0, word.length());
  }

  private int read() throws IOException {
    int value = peek();
    if (value < 0) {
      throw new EOFException();
    }
    next++;
    position++;
    return value;
  }

  /** An integer of so many bytes. One of eight bytes may come out negative. */
  public long unsigned(int width, ByteOrder order) throws IOException {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (long) read() << (8 * (order.equals(ByteOrder.BIG_ENDIAN) ? width - 1 - i : i));
    }
    return value;
  }

  /** Exactly so many bytes; memory grows only as they arrive. */
  public byte[] take(long count) throws IOException {
    ByteArrayOutputStream taken = new ByteArrayOutputStream();
    for (long i = 0; i < count; i++) {
      taken.write(read());
    }
    return taken.toByteArray();
  }

  public void skip(long count) throws IOException {
    if (count < 0) {
      throw BadFile.damaged("it claims an impossible length");
    }
    int buffered = (int) Math.min(count, filled - next);
    next += buffered;
    in.skipNBytes(count - buffered);
    position += count;
  }

  /** The rest of the line, without its end; empty at the file's end. */
  public String line() throws IOException {
    String line = until(c -> c == '\n' || c == '\r');
    if (peek() == '\r') {
      skip(1);
    }
    if (peek() == '\n') {
      skip(1);
    }
    return line.strip();
  }

  /** The next word, on this line or a later one; empty at the file's end. */
  public String word() throws IOException {
    while (peek() >= 0 && isGap(peek())) {
      skip(1);
    }
    return until(ByteReader::isGap);
  }

  /** The next word, which must be there. */
  public String requireWord() throws IOException {
    String word = word();
    if (word.isEmpty()) {
      throw new EOFException();
    }
    return word;
  }

  public void skipWords(long count) throws IOException {
    for (long i = 0; i < count; i++) {
      requireWord();
    }
  }

  private static boolean isGap(int c) {
    return c <= ' ' || c == ',';
  }

  private String until(IntPredicate end) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    while (peek() >= 0 && !end.test(peek())) {
      if (text.size() == MAX_LINE) {
        throw BadFile.damaged("its header has a line of more than " + MAX_LINE + " bytes");
      }
      text.write(read());
    }
    return text.toString(StandardCharsets.UTF_8);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
