package org.palpate.study.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.palpate.api.Extension;
import org.palpate.api.Limits;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.study.Catalog;
import org.palpate.study.Installed;
import org.palpate.study.Role;

/**
 * A JSON Schema of study files, from the settings' declarations. It is for editors, and knows only
 * YAML's own spellings: Palpate also reads such numbers as {@code 10,000}.
 */
public final class StudySchema {
  private static final Map<String, Object> NUMBER = Map.of("type", "number");

  private StudySchema() {}

  /** The schema for the types that are installed. */
  public static Map<String, Object> of(Catalog catalog) {
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put("prior", service(Role.PRIOR, catalog));
    parts.put("forward", service(Role.FORWARD, catalog));
    parts.put("data", section(Keys.DATA, Map.of()));
    parts.put("noise", oneOrMore(service(Role.NOISE, catalog)));
    parts.put("generate", orEmpty(section(Keys.GENERATE, Map.of())));
    parts.put(
        "train",
        orEmpty(
            section(
                Stream.concat(Keys.TRAIN.stream(), RecipeKeys.groups(catalog).stream()).toList(),
                new TreeMap<>(
                    Map.of(
                        "architecture",
                        service(Role.ARCHITECTURE, catalog),
                        "recipe",
                        service(Role.RECIPE, catalog))))));
    parts.put("sample", orEmpty(section(Keys.SAMPLE, Map.of())));
    Map<String, Object> schema = section(Keys.TOP, parts);
    schema.put("$schema", "http://json-schema.org/draft-07/schema#");
    schema.put("title", "A Palpate study");
    schema.put(
        "oneOf",
        List.of(
            Map.of("required", List.of("prior", "forward", "noise")),
            Map.of("required", List.of("data"))));
    return schema;
  }

  /** A type's name alone, or a section whose keys depend on its type. */
  private static Map<String, Object> service(Role<?> role, Catalog catalog) {
    List<String> types = new ArrayList<>();
    List<Object> cases = new ArrayList<>();
    for (Installed<?> installed : catalog.all(role)) {
      Extension service = installed.service();
      types.add(service.type());
      Map<String, Object> named =
          Map.of(
              "type",
              new TreeMap<>(Map.of("const", service.type(), "description", service.description())));
      Map<String, Object> chosen =
          new TreeMap<>(Map.of("type", "object", "properties", named, "required", List.of("type")));
      cases.add(
          new TreeMap<>(
              Map.of(
                  "if",
                  chosen,
                  "then",
                  section(service.settings(), named, role.equals(Role.FORWARD)))));
    }
    Map<String, Object> known = Map.of("enum", types);
    return new TreeMap<>(
        Map.of(
            "anyOf",
            List.of(
                known,
                new TreeMap<>(
                    Map.of(
                        "type",
                        "object",
                        "properties",
                        Map.of("type", known),
                        "required",
                        role.equals(Role.ARCHITECTURE) ? List.of() : List.of("type")))),
            "allOf",
            cases));
  }

  private static Map<String, Object> section(
      List<Setting<?>> settings, Map<String, Object> further) {
    return section(settings, further, false);
  }

  /** With {@code drawn}, a plain number may be a distribution too. */
  private static Map<String, Object> section(
      List<Setting<?>> settings, Map<String, Object> further, boolean drawn) {
    Map<String, Object> defaults = Plain.resolved(settings, Settings.empty());
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Setting<?> setting : settings) {
      Map<String, Object> value =
          new TreeMap<>(value(setting.type(), setting.limits(), drawn && !setting.isOperational()));
      value.put(
          "description",
          setting.help() + (setting.unit().isEmpty() ? "" : ", in " + setting.unit()));
      if (defaults.containsKey(setting.name())) {
        value.put("default", defaults.get(setting.name()));
      }
      properties.put(setting.name(), value);
    }
    properties.putAll(further);
    List<String> required =
        settings.stream().filter(Setting::isRequired).map(Setting::name).toList();
    return new TreeMap<>(
        Map.of(
            "type",
            "object",
            "properties",
            properties,
            "required",
            required,
            "additionalProperties",
            false));
  }

  private static Map<String, Object> value(ValueType<?> type, Limits limits, boolean drawn) {
    if (type instanceof ValueType.Real || type instanceof ValueType.Whole) {
      Map<String, Object> plain =
          number(type instanceof ValueType.Real ? "number" : "integer", limits);
      return drawn ? Map.of("anyOf", List.of(plain, distribution())) : plain;
    } else if (type instanceof ValueType.Random) {
      return Map.of("anyOf", List.of(number("number", limits), distribution()));
    } else if (type instanceof ValueType.PerChannel) {
      return oneOrMore(value(new ValueType.Random(), limits, drawn));
    } else if (type instanceof ValueType.Choice<?> choice) {
      return Map.of("enum", List.copyOf(choice.options().keySet()));
    } else if (type instanceof ValueType.ListOf<?> list) {
      return oneOrMore(value(list.element(), limits, drawn));
    } else if (type instanceof ValueType.Named<?> named) {
      return Map.of("type", "object", "additionalProperties", value(named.value(), limits, drawn));
    } else if (type instanceof ValueType.Group group) {
      return section(group.settings(), Map.of(), drawn);
    } else if (type instanceof ValueType.Flag) {
      return Map.of("type", "boolean");
    }
    return type instanceof ValueType.Anything
        ? Map.of()
        : Map.of("type", List.of("string", "number", "boolean"));
  }

  private static Map<String, Object> number(String type, Limits limits) {
    Map<String, Object> schema = new TreeMap<>(Map.of("type", type));
    if (Double.isFinite(limits.low())) {
      schema.put(limits.lowAllowed() ? "minimum" : "exclusiveMinimum", limits.low());
    }
    if (Double.isFinite(limits.high())) {
      schema.put(limits.highAllowed() ? "maximum" : "exclusiveMaximum", limits.high());
    }
    return schema;
  }

  private static Map<String, Object> distribution() {
    Map<String, Object> forms = new LinkedHashMap<>();
    Distributions.FORMS.forEach(
        (form, arguments) ->
            forms.put(
                form,
                new TreeMap<>(
                    Map.of(
                        "description",
                        arguments.toString(),
                        "items",
                        NUMBER,
                        "minItems",
                        arguments.size(),
                        "maxItems",
                        arguments.size()))));
    forms.put(
        Distributions.CHOICE,
        new TreeMap<>(Map.of("type", "array", "items", NUMBER, "minItems", 1)));
    return new TreeMap<>(
        Map.of(
            "type",
            "object",
            "properties",
            forms,
            "additionalProperties",
            false,
            "minProperties",
            1,
            "maxProperties",
            1));
  }

  private static Map<String, Object> oneOrMore(Map<String, Object> element) {
    return Map.of(
        "anyOf", List.of(element, new TreeMap<>(Map.of("type", "array", "items", element))));
  }

  private static Map<String, Object> orEmpty(Map<String, Object> section) {
    section.put("type", List.of("object", "null"));
    return section;
  }
}
