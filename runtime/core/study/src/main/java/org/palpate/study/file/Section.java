package org.palpate.study.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.SettingException;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;

/** A checked section of a study, which can still point at its lines. */
public final class Section {
  private final String path;
  private final Node.Mapping node;
  private final List<Setting<?>> declared;
  private final Settings settings;

  Section(Binder binder, List<Setting<?>> declared, Node node, String path, String... others) {
    this.path = path;
    this.node = node.asMapping(path);
    this.declared = declared;
    settings = binder.bind(declared, node, path, others);
  }

  private Section(String path, Node.Mapping node, List<Setting<?>> declared, Settings settings) {
    this.path = path;
    this.node = node;
    this.declared = declared;
    this.settings = settings;
  }

  /** The section inside one of its groups. A group that is not given has only defaults. */
  Section member(Setting<Settings> group) {
    Node given = node.entries().get(group.name());
    List<Setting<?>> members = ((ValueType.Group) group.type()).settings();
    return new Section(
        Binder.join(path, group.name()),
        given instanceof Node.Mapping mapping ? mapping : new Node.Mapping(node.place(), Map.of()),
        members,
        members.isEmpty() ? Settings.empty() : settings.find(group).orElse(Settings.empty()));
  }

  List<Setting<?>> declared() {
    return declared;
  }

  /** The same under other defaults. They are filled in, since a service knows only its own. */
  Section declaredAs(List<Setting<?>> other) {
    return new Section(path, node, other, filled(other, settings));
  }

  private static Settings filled(List<Setting<?>> declared, Settings given) {
    Settings all = given;
    for (Setting<?> setting : declared) {
      all = filled(setting, all);
    }
    return all;
  }

  @SuppressWarnings("unchecked") // Filling in leaves a value's type as it is.
  private static <T> Settings filled(Setting<T> setting, Settings given) {
    return given
        .find(setting)
        .map(value -> given.with(setting, (T) filled(setting.type(), value)))
        .orElse(given);
  }

  private static Object filled(ValueType<?> type, Object value) {
    if (type instanceof ValueType.Group group) {
      return filled(group.settings(), (Settings) value);
    } else if (type instanceof ValueType.ListOf<?> list) {
      return ((List<?>) value).stream().map(item -> filled(list.element(), item)).toList();
    } else if (type instanceof ValueType.Named<?> named) {
      Map<Object, Object> values = new LinkedHashMap<>();
      ((Map<?, ?>) value).forEach((key, item) -> values.put(key, filled(named.value(), item)));
      return values;
    }
    return value;
  }

  /** Checks values typed as command-line flags or endpoint options; commas separate a list. */
  public static Settings ofFlags(List<Setting<?>> declared, Map<String, String> flags) {
    Map<String, Node> entries = new LinkedHashMap<>();
    flags.forEach(
        (key, text) -> {
          boolean list =
              declared.stream()
                  .anyMatch(s -> s.name().equals(key) && s.type() instanceof ValueType.ListOf);
          Function<String, Node> scalar = part -> new Node.Scalar("--" + key, part, false);
          entries.put(
              key,
              list
                  ? new Node.Sequence("--" + key, Stream.of(text.split(",")).map(scalar).toList())
                  : scalar.apply(text));
        });
    return new Binder(Path.of(""), true).bind(declared, new Node.Mapping("options", entries), "");
  }

  /** Checks a small YAML file that holds nothing but these settings. */
  public static Settings ofFile(List<Setting<?>> declared, Path file) {
    Binder binder = new Binder(StudyReader.folderOf(file), true);
    return binder.bind(declared, StudyReader.tree(file), "");
  }

  /** The values. */
  public Settings settings() {
    return settings;
  }

  /** One value. */
  public <T> T get(Setting<T> setting) {
    return settings.get(setting);
  }

  /** Runs code that reads these settings, and adds the file and line to what it complains of. */
  public <R> R locating(Supplier<R> code) {
    try {
      return code.get();
    } catch (InputException e) {
      throw locate(e);
    }
  }

  /** The same complaint about these settings, with the file and the line. */
  public InputException locate(InputException complaint) {
    if (complaint instanceof SettingException e) {
      return node.entries()
          .getOrDefault(e.key(), node)
          .error(Binder.join(path, e.key()), e.problem());
    }
    return new InputException(
        node.place() + ": " + (path.isEmpty() ? "" : path + ": ") + complaint.getMessage(),
        complaint);
  }

  /** What results depend on. */
  public Identity identity() {
    return identity(declared);
  }

  Identity identity(List<Setting<?>> some) {
    Identity identity = Identity.EMPTY;
    // By name, since this section's defaults may be those of an earlier release.
    List<String> names = some.stream().map(Setting::name).toList();
    List<Setting<?>> own =
        declared.stream().filter(setting -> names.contains(setting.name())).toList();
    for (var entry : Plain.essential(own, settings).entrySet()) {
      identity = identity.with(Binder.join(path, entry.getKey()), stable(entry.getValue()));
    }
    return identity;
  }

  String path() {
    return path;
  }

  Map<String, Object> resolved() {
    return Plain.resolved(declared, settings);
  }

  // Stored runs are compared by this text, so it must not depend on how the JDK prints numbers.
  static String stable(Object plain) {
    if (plain instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + stable(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (plain instanceof List<?> list) {
      return list.stream().map(Section::stable).collect(Collectors.joining(", ", "[", "]"));
    } else if (plain instanceof Double number && Double.isFinite(number)) {
      return new BigDecimal(number).round(new MathContext(15)).stripTrailingZeros().toPlainString();
    }
    return plain.toString();
  }
}
