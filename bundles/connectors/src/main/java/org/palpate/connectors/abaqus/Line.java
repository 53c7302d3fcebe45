package org.palpate.connectors.abaqus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.palpate.api.InputException;

/** A line of a deck, which remembers where it came from. */
record Line(Path file, int number, String text) {
  /** The same place with other text. */
  Line with(String other) {
    return new Line(file, number, other);
  }

  /** All that commas separate, stripped; a trailing comma leaves an empty field. */
  List<String> fields() {
    List<String> fields = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == ',' && !quoted)) {
        fields.add(text.substring(start, i).strip());
        start = i + 1;
      } else if (text.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    return fields;
  }

  /** The fields that are not empty. */
  List<String> entries() {
    return fields().stream().filter(field -> !field.isEmpty()).toList();
  }

  /** A field; empty past the last. */
  String field(int index) {
    List<String> fields = fields();
    return index < fields.size() ? fields.get(index) : "";
  }

  /** A field's number; an empty field is zero. */
  double real(int index) {
    String field = field(index);
    double value = field.isEmpty() ? 0 : Fortran.parseTyped(field);
    if (!Double.isFinite(value)) {
      throw invalid("expected a number, but found '" + field + "'");
    }
    return value;
  }

  /** Three fields from this one on. */
  Point point(int index) {
    return new Point(real(index), real(index + 1), real(index + 2));
  }

  int whole(int index) {
    double value = real(index);
    if (field(index).isEmpty() || value != Math.rint(value) || Math.abs(value) >= 1e9) {
      throw invalid("expected a whole number, but found '" + field(index) + "'");
    }
    return (int) value;
  }

  int whole(int index, int fallback) {
    return field(index).isEmpty() ? fallback : whole(index);
  }

  String place() {
    return file + ", line " + number;
  }

  InputException invalid(String problem) {
    return new InputException(place() + ": " + problem);
  }
}
