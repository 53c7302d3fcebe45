package org.palpate.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The form of a setting's value.
 *
 * @param <T> the Java type that {@link Settings#get} returns
 */
@SuppressWarnings("UnusedTypeParameter") // T ties a declaration to the values read through it.
public sealed interface ValueType<T> {
  /** A finite number. */
  record Real() implements ValueType<Double> {}

  /** A whole number. */
  record Whole() implements ValueType<Integer> {}

  /** True or false. */
  record Flag() implements ValueType<Boolean> {}

  /** Any text. */
  record Text() implements ValueType<String> {}

  /** A constant or a distribution. */
  record Random() implements ValueType<Distribution> {}

  /** One constant or distribution for all channels, or a list with one for each channel. */
  record PerChannel() implements ValueType<List<Distribution>> {}

  /** A file or folder that exists, named relative to the study file. */
  record File() implements ValueType<Path> {}

  /** Whatever the study holds there: maps, lists, text, numbers and flags. */
  record Anything() implements ValueType<Object> {}

  /** One of a few words, each standing for a value. */
  record Choice<T>(Map<String, T> options) implements ValueType<T> {}

  /** A list. A study may give a single element without brackets. */
  record ListOf<E>(ValueType<E> element) implements ValueType<List<E>> {}

  /** Values under names that the user picks, in the study's order. */
  record Named<V>(ValueType<V> value) implements ValueType<Map<String, V>> {}

  /** Nested settings. */
  record Group(List<Setting<?>> settings) implements ValueType<Settings> {}
}
