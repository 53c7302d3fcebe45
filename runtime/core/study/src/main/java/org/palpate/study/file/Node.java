package org.palpate.study.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;

/** A value of a study, which remembers where it was written. Values that are null are left out. */
sealed interface Node {
  /** A file and a line, or a {@code --set} argument. */
  String place();

  /** Text as it was typed; its setting decides what it means. */
  record Scalar(String place, String text, boolean quoted) implements Node {}

  record Sequence(String place, List<Node> items) implements Node {}

  record Mapping(String place, Map<String, Node> entries) implements Node {
    Mapping with(String key, @Nullable Node value) {
      Map<String, Node> changed = new LinkedHashMap<>(entries);
      if (value == null) {
        changed.remove(key);
      } else {
        changed.put(key, value);
      }
      return new Mapping(place, changed);
    }
  }

  /** The error for a value that is wrong; {@code problem} continues a sentence after the key. */
  default InputException error(String key, String problem) {
    return new InputException(place() + ": " + (key.isEmpty() ? "" : key + " ") + problem);
  }

  /** What was written here, for a message. */
  default String found() {
    if (this instanceof Scalar scalar) {
      return "'" + scalar.text() + "'";
    }
    return this instanceof Sequence ? "a list" : "a section";
  }

  default Mapping asMapping(String key) {
    if (this instanceof Mapping mapping) {
      return mapping;
    }
    throw error(key, "must be a section of 'key: value' pairs, not " + found());
  }

  default String asText(String key) {
    if (this instanceof Scalar scalar) {
      return scalar.text();
    }
    throw error(key, "must be a single value, not " + found());
  }

  /** A list's items; anything else is a list of one. */
  default List<Node> asList() {
    return this instanceof Sequence sequence ? sequence.items() : List.of(this);
  }
}
