package org.palpate.runtime.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.study.file.Plain;

/** Declared settings in words. */
final class Help {
  /** One setting; a member of a group has a dotted name. */
  record Entry(
      String name,
      String type,
      boolean required,
      @Nullable Object defaultValue,
      String unit,
      String limits,
      String help) {
    String row() {
      String takes =
          Stream.of(type, unit.isEmpty() ? "" : "in " + unit, limits)
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(", "));
      String given =
          required
              ? "required"
              : defaultValue == null || type.equals("section")
                  ? ""
                  : "`" + Plain.oneLine(defaultValue) + "`";
      return Stream.of("`" + name + "`", takes, given, help)
          .map(cell -> cell.replace("|", "\\|").replace("<", "&lt;"))
          .collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    String text() {
      String given =
          required
              ? "required"
              : defaultValue == null ? "" : "default " + Plain.oneLine(defaultValue);
      return "  %s: %s\n      %s\n"
          .formatted(
              name,
              Stream.of(type, unit.isEmpty() ? "" : "in " + unit, limits, given)
                  .filter(part -> !part.isEmpty())
                  .collect(Collectors.joining(", ")),
              help);
    }
  }

  private Help() {}

  static List<Entry> entries(List<Setting<?>> settings, String prefix) {
    Map<String, Object> defaults = Plain.resolved(settings, Settings.empty());
    List<Entry> entries = new ArrayList<>();
    for (Setting<?> setting : settings) {
      String name = prefix + setting.name();
      entries.add(
          new Entry(
              name,
              words(setting.type()),
              setting.isRequired(),
              defaults.get(setting.name()),
              setting.unit(),
              setting.limits().describe(),
              setting.help()));
      if (setting.type() instanceof ValueType.Group group) {
        entries.addAll(entries(group.settings(), name + "."));
      }
    }
    return entries;
  }

  /** What stands for a flag's value in the usage. */
  static String label(ValueType<?> type) {
    if (type instanceof ValueType.ListOf<?> list) {
      return label(list.element());
    } else if (type instanceof ValueType.Choice<?>) {
      return words(type).replace(" ", "");
    }
    return type instanceof ValueType.Whole
        ? "N"
        : type instanceof ValueType.File ? "FILE" : "VALUE";
  }

  private static String words(ValueType<?> type) {
    if (type instanceof ValueType.Choice<?> choice) {
      return String.join(" | ", choice.options().keySet());
    } else if (type instanceof ValueType.ListOf<?> list) {
      return "list of " + words(list.element());
    } else if (type instanceof ValueType.Named<?> named) {
      return "names, each with " + words(named.value());
    }
    return Map.of(
            ValueType.Real.class,
            "number",
            ValueType.Whole.class,
            "whole number",
            ValueType.Flag.class,
            "true | false",
            ValueType.Text.class,
            "text",
            ValueType.Random.class,
            "number or distribution",
            ValueType.PerChannel.class,
            "number or distribution, or one for each channel",
            ValueType.File.class,
            "path",
            ValueType.Group.class,
            "section")
        .getOrDefault(type.getClass(), "any value");
  }
}
