package org.palpate.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.palpate.api.Limits;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.study.Release;
import org.palpate.study.file.Plain;
import org.palpate.study.posterior.FolderHabits;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * The OpenAPI description: {@code openapi.yaml}, with the options of an upload added from their
 * declarations. The page builds its form from it.
 */
final class OpenApi {
  private static final ObjectMapper JSON = new ObjectMapper();

  private OpenApi() {}

  static JsonNode describe(List<Setting<?>> options) {
    // The file states each shared part once, and so has more aliases than the default allows.
    LoadSettings yaml = LoadSettings.builder().setMaxAliasesForCollections(1000).build();
    Object written = new Load(yaml).loadFromString(Assets.text("openapi.yaml"));
    ObjectNode document = JSON.valueToTree(written);
    document.withObjectProperty("info").put("version", Release.version());
    Map<String, Object> defaults = Plain.resolved(options, Settings.empty());
    for (String path : List.of(Upload.SCANS, Upload.PREVIEWS)) {
      ArrayNode parameters = (ArrayNode) document.get("paths").get(path).at("/post/parameters");
      for (Setting<?> option : options) {
        ObjectNode schema = schema(option.type(), option.limits());
        if (defaults.containsKey(option.name())) {
          schema.set("default", JSON.valueToTree(defaults.get(option.name())));
        }
        parameters.add(parameter(option).set("schema", schema));
      }
    }
    return document;
  }

  private static ObjectNode parameter(Setting<?> option) {
    boolean habit =
        FolderHabits.SETTINGS.stream().anyMatch(key -> key.name().equals(option.name()));
    return JSON.createObjectNode()
        .put("name", option.name())
        .put("in", "query")
        .put(
            "description", option.help() + (option.unit().isEmpty() ? "" : ", in " + option.unit()))
        .put("x-habit", habit);
  }

  private static ObjectNode schema(ValueType<?> type, Limits limits) {
    ObjectNode schema = JSON.createObjectNode().put("type", "string");
    if (type instanceof ValueType.Real || type instanceof ValueType.Whole) {
      schema.put("type", type instanceof ValueType.Real ? "number" : "integer");
      if (Double.isFinite(limits.low())) {
        schema.put(limits.lowAllowed() ? "minimum" : "exclusiveMinimum", limits.low());
      }
      if (Double.isFinite(limits.high())) {
        schema.put(limits.highAllowed() ? "maximum" : "exclusiveMaximum", limits.high());
      }
    } else if (type instanceof ValueType.Flag) {
      schema.put("type", "boolean");
    } else if (type instanceof ValueType.Choice<?> choice) {
      schema.set("enum", JSON.valueToTree(choice.options().keySet()));
    } else if (type instanceof ValueType.ListOf<?> list) {
      schema.put("type", "array").set("items", schema(list.element(), limits));
    } else if (type instanceof ValueType.File) {
      schema.put("format", "uuid").put("description", "The id that POST /api/files gave");
    }
    return schema;
  }
}
