package org.palpate.study.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.palpate.api.Distribution;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.snakeyaml.engine.v2.common.FlowStyle;

/** Settings back as the maps, lists, numbers and text that a study file would hold. */
public final class Plain {
  private final Predicate<Setting<?>> included;
  private final Function<Path, String> files;
  private final boolean withDefaults;

  private Plain(Predicate<Setting<?>> included, Function<Path, String> files, boolean defaults) {
    this.included = included;
    this.files = files;
    this.withDefaults = defaults;
  }

  /** Every value, defaults included. */
  public static Map<String, Object> resolved(List<Setting<?>> declared, Settings settings) {
    return new Plain(setting -> true, Path::toString, true).section(declared, settings);
  }

  /** The values that are not defaults, with files as {@code files} names them. */
  static Map<String, Object> given(
      List<Setting<?>> declared, Settings settings, Function<Path, String> files) {
    return new Plain(setting -> true, files, false).section(declared, settings);
  }

  /** A setting's default, unless it has none or that names a file of this machine. */
  static Optional<Object> defaultOf(Setting<?> setting) {
    List<Path> named = new ArrayList<>();
    Plain plain =
        new Plain(
            member -> !member.isOperational(),
            file -> {
              named.add(file);
              return "";
            },
            true);
    return setting
        .defaultValue()
        .map(value -> plain.value(setting.type(), value))
        .filter(value -> named.isEmpty());
  }

  /** One line of YAML. */
  public static String oneLine(Object plain) {
    return Yaml.dump(plain, FlowStyle.FLOW).strip();
  }

  /**
   * The values that results depend on, with files by their contents. Defaults are left out, so that
   * a setting added by a later release does not make old runs look different.
   */
  static Map<String, Object> essential(List<Setting<?>> declared, Settings settings) {
    return new Plain(setting -> !setting.isOperational(), Digests::contents, false)
        .section(declared, settings);
  }

  private Map<String, Object> section(List<Setting<?>> declared, Settings settings) {
    Map<String, Object> plain = new LinkedHashMap<>();
    for (Setting<?> setting : declared) {
      if (included.test(setting)) {
        Optional<Object> value = settings.find(setting).map(v -> value(setting.type(), v));
        if (withDefaults
            || !value.equals(setting.defaultValue().map(v -> value(setting.type(), v)))) {
          value.ifPresent(v -> plain.put(setting.name(), v));
        }
      }
    }
    return plain;
  }

  private Object value(ValueType<?> type, Object value) {
    if (value instanceof Distribution distribution) {
      return distribution.notation();
    } else if (type instanceof ValueType.PerChannel) {
      List<Object> each =
          ((List<?>) value).stream().map(one -> ((Distribution) one).notation()).toList();
      // A single one has no brackets, as in the identities that earlier releases stored.
      return each.size() == 1 ? each.get(0) : each;
    } else if (type instanceof ValueType.File) {
      return files.apply((Path) value);
    } else if (type instanceof ValueType.Choice<?> choice) {
      return choice.options().entrySet().stream()
          .filter(option -> option.getValue().equals(value))
          .findFirst()
          .orElseThrow()
          .getKey();
    } else if (type instanceof ValueType.ListOf<?> list) {
      return ((List<?>) value).stream().map(item -> value(list.element(), item)).toList();
    } else if (type instanceof ValueType.Named<?> named) {
      Map<Object, Object> plain = new LinkedHashMap<>();
      ((Map<?, ?>) value).forEach((key, item) -> plain.put(key, value(named.value(), item)));
      return plain;
    } else if (type instanceof ValueType.Group group) {
      return section(group.settings(), (Settings) value);
    }
    return value;
  }
}
