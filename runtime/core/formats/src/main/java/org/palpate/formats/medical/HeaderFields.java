package org.palpate.formats.medical;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.WrittenNumbers;
import org.palpate.formats.bytes.BadFile;

/** The fields of a header in text. Case and spaces in their names do not count. */
final class HeaderFields {
  private final String format;
  private final Map<String, String> fields = new HashMap<>();

  HeaderFields(String format) {
    this.format = format;
  }

  /** Adds a line of a name, a mark and a value; any other line is ignored. */
  void add(String line, char mark) throws BadFile {
    int at = line.indexOf(mark);
    if (fields.size() > Contents.MAX_ITEMS) {
      throw Contents.tooMany();
    }
    if (at > 0) {
      fields.put(key(line.substring(0, at)), line.substring(at + 1).strip());
    }
  }

  /** The value under the first of these names that the header has; empty if it has none. */
  String text(String... names) {
    return Stream.of(names)
        .map(name -> fields.getOrDefault(key(name), ""))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  String require(String name) throws BadFile {
    if (text(name).isEmpty()) {
      throw BadFile.damaged("its %s header lacks the field %s".formatted(format, name));
    }
    return text(name);
  }

  List<Double> numbers(String... names) throws BadFile {
    return Arrays.stream(WrittenNumbers.all(text(names))).boxed().toList();
  }

  /** The lengths of the axes. */
  long[] lengths(String name) throws BadFile {
    String[] words = require(name).split("\\s+", -1);
    long[] lengths = new long[words.length];
    for (int i = 0; i < words.length; i++) {
      lengths[i] = WrittenNumbers.whole(words[i]);
    }
    return lengths;
  }

  long count(String name, long otherwise) throws BadFile {
    return text(name).isEmpty() ? otherwise : WrittenNumbers.whole(text(name));
  }

  /** The bytes before the values. A header says -1 when the values are the file's last bytes. */
  long skippedBytes(String name, long fileBytes, long valueBytes) throws BadFile {
    return text(name).equals("-1") ? Math.max(0, fileBytes - valueBytes) : count(name, 0);
  }

  private static String key(String name) {
    return name.replace(" ", "").strip().toLowerCase(Locale.ROOT);
  }
}
