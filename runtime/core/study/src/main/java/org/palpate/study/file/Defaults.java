package org.palpate.study.file;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;

/**
 * The defaults that a run started with. They stay in effect in that run when a release or a plugin
 * changes its own, so the run stays up to date and its later draws are like its first.
 *
 * @param values one line of YAML for each setting, under a key such as {@code prior layers.rows}
 */
public record Defaults(Map<String, String> values) {
  /** None are known. */
  public static final Defaults NONE = new Defaults(Map.of());

  /** Keeps the keys in order. */
  public Defaults {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /**
   * The defaults of every setting that a study's results depend on, whether it gives them or not.
   */
  public static Defaults of(Study study) {
    Map<String, String> values = new HashMap<>();
    study.withSections(
        (scope, section) -> {
          collect(scope, section.declared(), values);
          return section;
        });
    return new Defaults(values);
  }

  private static void collect(String scope, List<Setting<?>> declared, Map<String, String> values) {
    for (Setting<?> setting : declared) {
      String key = Binder.join(scope, setting.name());
      if (!setting.isOperational()) {
        Plain.defaultOf(setting).ifPresent(plain -> values.put(key, Plain.oneLine(plain)));
        collect(key, members(setting.type()), values);
      }
    }
  }

  /**
   * The defaults behind a result of version 1, which did not store them: its resolved study spells
   * out every value, and its identity lists those that were no default.
   *
   * @param sections the first words of the keys that the identity covers, such as {@code prior}
   */
  public static Defaults behind(StoredStudy resolved, Identity identity, Set<String> sections) {
    Map<String, String> values = new HashMap<>();
    for (String name : sections) {
      List<Node> items =
          Optional.ofNullable(resolved.root().entries().get(name))
              .map(Node::asList)
              .orElse(List.of());
      for (int i = 0; i < items.size(); i++) {
        deduce(
            items.get(i).asMapping(name),
            items.size() == 1 ? name : name + "." + i,
            identity,
            values);
      }
    }
    return new Defaults(values);
  }

  private static void deduce(
      Node.Mapping section, String path, Identity identity, Map<String, String> values) {
    Node type = section.entries().get("type");
    String scope = type == null ? path : scope(path, type.asText("type"));
    section
        .entries()
        .forEach(
            (name, value) -> {
              String key = path + "." + name;
              if (key.equals("train.architecture")) {
                deduce(value.asMapping(key), key, identity, values);
              } else {
                String given = identity.values().get(key);
                deduce(scope + "." + name, value, given == null ? null : parsed(given), values);
              }
            });
  }

  /** A group that was given may still have members that were not. */
  private static void deduce(
      String key, Node value, @Nullable Node given, Map<String, String> values) {
    if (given == null) {
      values.put(key, Plain.oneLine(Yaml.plain(value, text -> text)));
    }
    if (value instanceof Node.Mapping group && (given == null || given instanceof Node.Mapping)) {
      group
          .entries()
          .forEach(
              (name, member) ->
                  deduce(
                      key + "." + name,
                      member,
                      given instanceof Node.Mapping known ? known.entries().get(name) : null,
                      values));
    }
  }

  /** An identity's text is YAML, except where it quotes what a user typed. */
  private static Node parsed(String text) {
    Node opaque = new Node.Scalar("", text, true);
    try {
      return Objects.requireNonNullElse(Yaml.parseValue(text, ""), opaque);
    } catch (InputException notYaml) {
      return opaque;
    }
  }

  /**
   * What the keys of a service's defaults start with; a noise model's place in its list is no part.
   */
  static String scope(String path, String type) {
    return path.replaceFirst("\\.\\d+$", "") + " " + type;
  }

  /** These, and where they have none those of {@code later}. */
  public Defaults before(Defaults later) {
    Map<String, String> both = new HashMap<>(later.values);
    both.putAll(values);
    return new Defaults(both);
  }

  /** Only those of these settings that {@code other} has too. */
  public Defaults sharedWith(Defaults other) {
    Map<String, String> shared = new HashMap<>(values);
    shared.keySet().retainAll(other.values.keySet());
    return new Defaults(shared);
  }

  /** The study with these defaults in place of today's; {@code source} names them in messages. */
  public Study applyTo(Study study, String source) {
    Map<String, String> changed = new HashMap<>(sharedWith(of(study)).values);
    changed.entrySet().removeAll(of(study).values.entrySet());
    Defaults kept = new Defaults(changed);
    return changed.isEmpty()
        ? study
        : study.withSections(
            (scope, section) ->
                section.declaredAs(kept.declare(scope, section.declared(), source)));
  }

  private List<Setting<?>> declare(String scope, List<Setting<?>> declared, String source) {
    return declared.stream()
        .<Setting<?>>map(setting -> declare(Binder.join(scope, setting.name()), setting, source))
        .toList();
  }

  /** The declaration as it was, as far as a study's identity and its resolved text can tell. */
  private <T> Setting<T> declare(String key, Setting<T> setting, String source) {
    if (setting.isOperational()) {
      return setting;
    }
    Setting<T> earlier =
        Setting.of(setting.name(), setting.help(), declare(key, setting.type(), source)).optional();
    Node value = values.containsKey(key) ? Yaml.parseValue(values.get(key), source) : null;
    Settings bound =
        value == null
            ? Settings.empty()
            : new Binder(Path.of(""), false).add(Settings.empty(), setting, value, key);
    return bound.find(setting).map(earlier::orElse).orElse(earlier);
  }

  @SuppressWarnings("unchecked") // Each branch rebuilds the type that it was given.
  private <T> ValueType<T> declare(String key, ValueType<T> type, String source) {
    if (type instanceof ValueType.Group group) {
      return (ValueType<T>) new ValueType.Group(declare(key, group.settings(), source));
    } else if (type instanceof ValueType.ListOf<?> list) {
      return (ValueType<T>) new ValueType.ListOf<>(declare(key, list.element(), source));
    } else if (type instanceof ValueType.Named<?> named) {
      return (ValueType<T>) new ValueType.Named<>(declare(key, named.value(), source));
    }
    return type;
  }

  private static List<Setting<?>> members(ValueType<?> type) {
    if (type instanceof ValueType.ListOf<?> list) {
      return members(list.element());
    } else if (type instanceof ValueType.Named<?> named) {
      return members(named.value());
    }
    return type instanceof ValueType.Group group ? group.settings() : List.of();
  }
}
