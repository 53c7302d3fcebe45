package org.palpate.formats.array;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.bytes.ByteReader;
import org.palpate.formats.bytes.Bytes;

/** Numbers that are written out as text, with spaces or commas between them. */
public final class WrittenNumbers implements Numbers {
  private final ByteReader in;

  private WrittenNumbers(ByteReader in) {
    this.in = in;
  }

  /** A source for the numbers at the start of these bytes. */
  public static StoredArray.Source in(Bytes bytes) {
    return (part, first) -> {
      ByteReader in = new ByteReader(bytes);
      in.skipWords(first);
      return new WrittenNumbers(in);
    };
  }

  /** The numbers in a header's field. */
  public static double[] all(String text) throws BadFile {
    List<String> words =
        Stream.of(text.split("[\\s,]+", -1)).filter(word -> !word.isEmpty()).toList();
    double[] values = new double[words.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = parse(words.get(i));
    }
    return values;
  }

  /** One number, as C's library prints it. */
  public static double parse(String word) throws BadFile {
    try {
      return Double.parseDouble(word);
    } catch (NumberFormatException otherSpelling) {
      if (word.matches("(?i)[+-]?(?:nan.*|1\\.#(?:[qs]nan|ind)0*)")) {
        return Double.NaN;
      }
      if (word.matches("(?i)[+-]?inf(?:inity)?")) {
        return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
      throw BadFile.damaged("it has " + BadFile.quote(word) + " where a number should be");
    }
  }

  /** A count or a length. */
  public static long whole(String word) throws BadFile {
    if (!word.matches("\\d{1,18}")) {
      throw BadFile.damaged("it has " + BadFile.quote(word) + " where a count should be");
    }
    return Long.parseLong(word);
  }

  @Override
  public void read(double[] into, int offset, int count) throws IOException {
    for (int i = offset; i < offset + count; i++) {
      into[i] = parse(in.requireWord());
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
