package org.palpate.study.file;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * All that a stage's result depends on, key by key. Equal identities mean that the stage can be
 * skipped; unequal ones can say what changed.
 */
public record Identity(Map<String, String> values) {
  /** Nothing yet. */
  public static final Identity EMPTY = new Identity(Map.of());

  /** Keeps the keys in order. A model holds its identity, so a digest stands for absolute paths. */
  public Identity {
    Map<String, String> sorted = new TreeMap<>(values);
    sorted.replaceAll((key, value) -> withoutPaths(value));
    values = Collections.unmodifiableMap(sorted);
  }

  private static String withoutPaths(String value) {
    String shortened = AbsolutePaths.shortened(value);
    return shortened.equals(value)
        ? value
        : shortened
            + " (paths "
            + Digests.of(value.getBytes(StandardCharsets.UTF_8)).substring(0, 8)
            + ")";
  }

  /** The same with one more number, spelt as a setting's is. */
  public Identity withNumber(String key, double value) {
    return with(key, Section.stable(value));
  }

  /** The same with one more value. */
  public Identity with(String key, Object value) {
    return and(new Identity(Map.of(key, value.toString())));
  }

  /** The values of both. */
  public Identity and(Identity other) {
    Map<String, String> both = new HashMap<>(values);
    both.putAll(other.values);
    return new Identity(both);
  }

  /** The first few differences from an earlier identity, in words. */
  public String changesSince(Identity earlier) {
    return earlier.and(this).values.keySet().stream()
        .filter(key -> !Objects.equals(values.get(key), earlier.values.get(key)))
        .limit(3)
        .map(key -> "%s was %s and is now %s".formatted(key, earlier.shown(key), shown(key)))
        .collect(Collectors.joining("; "));
  }

  private String shown(String key) {
    return values.getOrDefault(key, "the default");
  }
}
