package org.palpate.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.palpate.formats.bytes.BadFile;

/** Reads text as people save it. */
public final class TextFiles {
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final String MARK = "\uFEFF";

  private TextFiles() {}

  /**
   * A file's text, with LF line ends and no byte-order mark. It may be UTF-8, UTF-16 or UTF-32,
   * marked or not; anything else is taken as Windows-1252.
   *
   * @throws InputException when the file is missing, binary, or longer than {@code maxBytes}
   */
  public static String read(Path file, long maxBytes) {
    try {
      BadFile.requireFile(file);
      if (Files.size(file) > maxBytes) {
        throw tooLong(maxBytes);
      }
      try (InputStream in = Files.newInputStream(file)) {
        return read(in, maxBytes);
      }
    } catch (IOException e) {
      throw BadFile.explain(file, e);
    }
  }

  public static String read(InputStream in, long maxBytes) throws IOException {
    byte[] bytes = in.readNBytes((int) Math.min(maxBytes, Integer.MAX_VALUE - 8));
    if (in.read() >= 0) {
      throw tooLong(maxBytes);
    }
    String text = decode(bytes, charset(bytes));
    // DOS ends text with Ctrl-Z, and some instruments pad it with zeros.
    int end = text.length();
    while (end > 0 && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
      end--;
    }
    text = text.substring(0, end);
    if (text.indexOf(0) >= 0) {
      throw new BadFile("is not text: it holds binary data");
    }
    return text.replace(MARK, "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** True when a file's first bytes could be text. */
  static boolean looksLikeText(byte[] head) {
    String text = new String(head, charset(head)).replaceFirst("\0++$", "");
    return !text.isEmpty() && text.chars().noneMatch(c -> c < 8 || (c > 13 && c < 26));
  }

  private static String decode(byte[] bytes, Charset charset) throws BadFile {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(StandardCharsets.UTF_8)) {
        throw new BadFile("is truncated, or is not valid " + charset + " text");
      }
      int start = isMarked(bytes, charset) ? 3 : 0;
      return new String(bytes, start, bytes.length - start, WINDOWS);
    }
  }

  private static Charset charset(byte[] bytes) {
    // UTF-32 first: its little-endian mark starts with that of UTF-16.
    for (Charset marked :
        List.of(UTF_32LE, UTF_32BE, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      if (isMarked(bytes, marked)) {
        return marked;
      }
    }
    // Without a mark, the zero bytes of digits, spaces and Latin letters give it away.
    int[] zeros = new int[4];
    int length = Math.min(bytes.length, 4096);
    while (length > 0 && bytes[length - 1] == 0) {
      length--;
    }
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.min(zeros[1], zeros[2]) > length / 8) {
      return zeros[3] > zeros[0] ? UTF_32LE : UTF_32BE;
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (Math.max(even, odd) > length / 16) {
      return odd > even ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean isMarked(byte[] bytes, Charset charset) {
    byte[] mark = MARK.getBytes(charset);
    return bytes.length >= mark.length
        && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
  }

  public static BadFile tooLong(long maxBytes) {
    return new BadFile(
        String.format(Locale.ROOT, "is too large: the limit for this text is %,d bytes", maxBytes));
  }
}
