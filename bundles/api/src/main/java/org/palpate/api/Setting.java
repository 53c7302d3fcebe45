package org.palpate.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one key in a study file. Validation and help both come from it. A setting is
 * required unless it has a default or is {@link #optional}.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  private final String name;
  private final String help;
  private final ValueType<T> type;
  // Written only on a fresh copy, before anyone else sees it.
  private String unit = "";
  private Limits limits = Limits.NONE;
  private @Nullable T fallback;
  private boolean required = true;
  private boolean operational;

  private Setting(String name, String help, ValueType<T> type) {
    this.name = name;
    this.help = help;
    this.type = type;
  }

  /** A setting of any type, such as a list. */
  public static <T> Setting<T> of(String name, String help, ValueType<T> type) {
    return new Setting<>(name, help, type);
  }

  /** A finite number. */
  public static Setting<Double> number(String name, String help) {
    return of(name, help, new ValueType.Real());
  }

  /** A whole number. */
  public static Setting<Integer> integer(String name, String help) {
    return of(name, help, new ValueType.Whole());
  }

  /** True or false. */
  public static Setting<Boolean> flag(String name, String help) {
    return of(name, help, new ValueType.Flag());
  }

  /** Any text. */
  public static Setting<String> text(String name, String help) {
    return of(name, help, new ValueType.Text());
  }

  /** A list of texts, such as a command and its arguments. */
  public static Setting<List<String>> texts(String name, String help) {
    return of(name, help, new ValueType.ListOf<>(new ValueType.Text()));
  }

  /** A constant or a distribution; its limits hold for every value drawn. */
  public static Setting<Distribution> distribution(String name, String help) {
    return of(name, help, new ValueType.Random());
  }

  /** A constant or a distribution, or a list with one for each channel. */
  public static Setting<List<Distribution>> perChannel(String name, String help) {
    return of(name, help, new ValueType.PerChannel());
  }

  /** A file or folder, whose contents count as part of the study. */
  public static Setting<Path> file(String name, String help) {
    return of(name, help, new ValueType.File());
  }

  /** One of an enum's constants; a study writes {@code PLANE_STRESS} as {@code plane-stress}. */
  public static <E extends Enum<E>> Setting<E> choice(String name, String help, Class<E> options) {
    Map<String, E> byWord = new LinkedHashMap<>();
    for (E option : options.getEnumConstants()) {
      byWord.put(option.name().toLowerCase(Locale.ROOT).replace('_', '-'), option);
    }
    return of(name, help, new ValueType.Choice<>(Collections.unmodifiableMap(byWord)));
  }

  /** Nested settings. */
  public static Setting<Settings> group(String name, String help, List<Setting<?>> members) {
    return of(name, help, new ValueType.Group(List.copyOf(members)));
  }

  /** The same with a default. For a group, {@link Settings#empty} stands for its own defaults. */
  public Setting<T> orElse(T value) {
    Setting<T> copy = optional();
    copy.fallback = value;
    return copy;
  }

  /** The same, but a study may leave it out; read it with {@link Settings#find}. */
  public Setting<T> optional() {
    Setting<T> copy = copy();
    copy.required = false;
    return copy;
  }

  /** The same with a unit, for the help. */
  public Setting<T> unit(String symbol) {
    Setting<T> copy = copy();
    copy.unit = symbol;
    return copy;
  }

  /** The unit; empty for none. */
  public String unit() {
    return unit;
  }

  /** Marks a setting that changes how work is done but not its results, such as a timeout. */
  public Setting<T> operational() {
    Setting<T> copy = copy();
    copy.operational = true;
    return copy;
  }

  /** The same, with its numbers above a limit. */
  public Setting<T> above(double low) {
    return limited(new Limits(low, false, limits.high(), limits.highAllowed()));
  }

  /** The same, with its numbers at or above a limit. */
  public Setting<T> atLeast(double low) {
    return limited(new Limits(low, true, limits.high(), limits.highAllowed()));
  }

  /** The same, with its numbers below a limit. */
  public Setting<T> below(double high) {
    return limited(new Limits(limits.low(), limits.lowAllowed(), high, false));
  }

  /** The same, with its numbers at or below a limit. */
  public Setting<T> atMost(double high) {
    return limited(new Limits(limits.low(), limits.lowAllowed(), high, true));
  }

  /**
   * The error to throw when a value passes its declaration and still cannot work.
   *
   * @param problem the rest of a sentence that starts with the setting's name
   */
  public SettingException invalid(String problem) {
    return new SettingException(name, problem);
  }

  /** The key in a study file. */
  public String name() {
    return name;
  }

  /** One line on what it means. */
  public String help() {
    return help;
  }

  /** The form of its value. */
  public ValueType<T> type() {
    return type;
  }

  /** The range of its numbers. */
  public Limits limits() {
    return limits;
  }

  /** Its default, if it has one. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** True when a study must give it. */
  public boolean isRequired() {
    return required;
  }

  /** True when changing it leaves finished work valid. */
  public boolean isOperational() {
    return operational;
  }

  private Setting<T> limited(Limits range) {
    Setting<T> copy = copy();
    copy.limits = range;
    return copy;
  }

  private Setting<T> copy() {
    Setting<T> copy = new Setting<>(name, help, type);
    copy.unit = unit;
    copy.limits = limits;
    copy.fallback = fallback;
    copy.required = required;
    copy.operational = operational;
    return copy;
  }
}
