package org.palpate.study.file;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.palpate.api.Distribution;
import org.palpate.api.Limits;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;

/**
 * Checks a section against its declared settings, and gives it types.
 *
 * @param folder where relative paths start
 * @param filesMustExist false for a study stored in a model, whose files may be long gone
 */
record Binder(Path folder, boolean filesMustExist) {
  /** Binds a section; {@code others} are keys that the caller reads itself. */
  Settings bind(List<Setting<?>> declared, Node node, String path, String... others) {
    Node.Mapping section = node.asMapping(path);
    List<String> known =
        Stream.concat(Stream.of(others), declared.stream().map(Setting::name)).toList();
    section
        .entries()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                throw value.error(
                    "", "unknown key '" + join(path, key) + "'; " + Spelling.advice(key, known));
              }
            });
    Settings settings = Settings.empty().inFolder(folder);
    for (Setting<?> setting : declared) {
      Node given = section.entries().get(setting.name());
      if (given != null) {
        settings = add(settings, setting, given, join(path, setting.name()));
      } else if (setting.isRequired()) {
        throw section.error(join(path, setting.name()), "is missing (" + setting.help() + ")");
      }
    }
    return settings;
  }

  static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  static double within(double value, Node node, String key, Limits limits) {
    if (!limits.contains(value)) {
      String shown = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
      throw node.error(key, "must be " + limits.describe() + ", not " + shown);
    }
    return value;
  }

  @SuppressWarnings("unchecked") // read() returns the Java type that each ValueType stands for.
  <T> Settings add(Settings settings, Setting<T> setting, Node node, String key) {
    return settings.with(setting, (T) read(setting.type(), setting.limits(), node, key));
  }

  private Object read(ValueType<?> type, Limits limits, Node node, String key) {
    boolean plainNumber = type instanceof ValueType.Real || type instanceof ValueType.Whole;
    if (plainNumber && node instanceof Node.Mapping && key.startsWith("forward.")) {
      return drawn(type, limits, node, key);
    } else if (type instanceof ValueType.Real) {
      return within(Scalars.number(node, key), node, key, limits);
    } else if (type instanceof ValueType.Whole) {
      return (int) within(Scalars.whole(node, key), node, key, limits);
    } else if (type instanceof ValueType.Flag) {
      return Scalars.flag(node, key);
    } else if (type instanceof ValueType.Text) {
      return node.asText(key);
    } else if (type instanceof ValueType.Random) {
      return Distributions.read(node, key, limits);
    } else if (type instanceof ValueType.PerChannel) {
      return node.asList().stream().map(item -> Distributions.read(item, key, limits)).toList();
    } else if (type instanceof ValueType.File) {
      return file(node, key);
    } else if (type instanceof ValueType.Choice<?> choice) {
      return choose(choice, node, key);
    } else if (type instanceof ValueType.ListOf<?> list) {
      return node.asList().stream().map(item -> read(list.element(), limits, item, key)).toList();
    } else if (type instanceof ValueType.Named<?> named) {
      Map<String, Object> values = new LinkedHashMap<>();
      (named.value() instanceof ValueType.Real ? assignments(node, key) : node.asMapping(key))
          .entries()
          .forEach((k, v) -> values.put(k, read(named.value(), limits, v, join(key, k))));
      return Collections.unmodifiableMap(values);
    } else if (type instanceof ValueType.Group group) {
      return bind(group.settings(), node, key);
    }
    return Scalars.untyped(node);
  }

  /** {@link NumberSettings} puts a value in its place before the forward model sees it. */
  private static Distribution drawn(ValueType<?> type, Limits limits, Node node, String key) {
    Distribution distribution = Distributions.read(node, key, limits);
    if (type instanceof ValueType.Whole && !Distributions.isWhole(distribution)) {
      throw node.error(
          key, "is a whole number, so draw it with {integers: [min, max]} or {choice: [1, 2, 5]}");
    }
    return distribution;
  }

  /** Named numbers may be written as on a command line: {@code load=0.02,frequency=50}. */
  private static Node.Mapping assignments(Node node, String key) {
    if (!(node instanceof Node.Scalar scalar)) {
      return node.asMapping(key);
    }
    Map<String, Node> entries = new LinkedHashMap<>();
    // A Java map in a message's header is written with braces. A comma may be a decimal mark.
    for (String part : scalar.text().replaceAll("^\\{|}$", "").split("[,;](?=[^,;=]*=)", -1)) {
      String[] sides = part.split("=", 2);
      if (sides.length < 2 || sides[0].isBlank()) {
        throw node.error(
            key, "must be NAME=NUMBER, with commas between several, not " + node.found());
      }
      if (entries.put(sides[0].strip(), new Node.Scalar(node.place(), sides[1], false)) != null) {
        throw node.error(key, "gives '" + sides[0].strip() + "' twice");
      }
    }
    return new Node.Mapping(node.place(), entries);
  }

  private static Object choose(ValueType.Choice<?> choice, Node node, String key) {
    String word = node.asText(key);
    return choice.options().entrySet().stream()
        .filter(option -> option.getKey().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                node.error(
                    key,
                    "cannot be '"
                        + word
                        + "'; "
                        + Spelling.advice(word, choice.options().keySet())))
        .getValue();
  }

  private Path file(Node node, String key) {
    String name =
        node.asText(key)
            .replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home")));
    try {
      Path file = folder.resolve(name).normalize();
      if (!filesMustExist || Files.exists(file)) {
        return file;
      }
      Path asOnWindows = folder.resolve(name.replace('\\', '/')).normalize();
      if (Files.exists(asOnWindows)) {
        return asOnWindows;
      }
      throw node.error(key, "names " + file + ", which does not exist");
    } catch (InvalidPathException e) {
      throw node.error(key, "is no valid path: " + e.getReason());
    }
  }
}
