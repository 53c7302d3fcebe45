package org.palpate.api;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The values that a study gives to one service. Tests build them with {@link #with}. */
public final class Settings {
  private static final Settings EMPTY = new Settings(Map.of(), Path.of(""));

  private final Map<String, Object> values;
  private final Path folder;

  private Settings(Map<String, Object> values, Path folder) {
    this.values = values;
    this.folder = folder;
  }

  /** No values: every setting has its default. */
  public static Settings empty() {
    return EMPTY;
  }

  /** The same with one more value. */
  public <T> Settings with(Setting<T> setting, T value) {
    Map<String, Object> more = new HashMap<>(values);
    more.put(setting.name(), value);
    return new Settings(more, folder);
  }

  /** The same, except where {@code other} gives a value. */
  public Settings overlaidBy(Settings other) {
    Map<String, Object> both = new HashMap<>(values);
    both.putAll(other.values);
    return new Settings(both, folder);
  }

  /** The same for a study in another folder. */
  public Settings inFolder(Path other) {
    return new Settings(values, other);
  }

  /** The study file's folder, which relative paths in plain text start from. */
  public Path folder() {
    return folder.toAbsolutePath();
  }

  /** The given value, or else the default. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseThrow(() -> setting.invalid("is missing"));
  }

  /** The given value, or else the default, or else nothing. */
  @SuppressWarnings("unchecked") // with() stored it under a setting of this name.
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable((T) values.get(setting.name())).or(setting::defaultValue);
  }
}
