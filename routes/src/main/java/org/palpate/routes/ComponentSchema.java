package org.palpate.routes;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.camel.spi.Metadata;
import org.palpate.api.Setting;
import org.palpate.api.ValueType;
import org.palpate.study.run.Check;

/**
 * Writes the component's entry for Camel's catalogue, from which editors complete and check URIs.
 * The build runs it. Camel's own generator reads annotated fields, but these options are {@link
 * Setting}s that the command line shares.
 */
public final class ComponentSchema {
  private ComponentSchema() {}

  /** Takes the folder of compiled classes, and the project's version. */
  public static void main(String[] arguments) throws IOException, IllegalAccessException {
    Path file = Path.of(arguments[0], "META-INF/org/palpate/routes/palpate.json");
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Files.writeString(file, json(arguments[1]));
  }

  static String json(String version) throws IllegalAccessException {
    ObjectNode schema = new ObjectMapper().createObjectNode();
    schema
        .putObject("component")
        .put("kind", "component")
        .put("name", "palpate")
        .put("title", "Palpate")
        .put("description", "Train a model of a study, and turn scans into stiffness maps.")
        .put("deprecated", false)
        .put("firstVersion", "0.1.0")
        .put("label", "ai")
        .put("javaType", PalpateComponent.class.getName())
        .put("supportLevel", "Stable")
        .put("groupId", "org.palpate")
        .put("artifactId", "palpate-routes")
        .put("version", version)
        .put("scheme", "palpate")
        .put("extendsScheme", "")
        .put("syntax", "palpate:operation")
        .put("consumerOnly", false)
        .put("producerOnly", false)
        .put("lenientProperties", false)
        .put("remote", false);
    ObjectNode own = schema.putObject("componentProperties");
    entry(own, "installation", "property", "The folder that Palpate is installed in.");
    entry(own, "plugins", "property", "Further folders of plugin jars, separated by commas.");
    addHeaders(schema.putObject("headers"));
    addOptions(schema.putObject("properties"));
    return schema.toPrettyString();
  }

  private static void addHeaders(ObjectNode headers) throws IllegalAccessException {
    for (Field constant : Headers.class.getFields()) {
      Metadata about = constant.getAnnotation(Metadata.class);
      entry(
              headers,
              (String) constant.get(null),
              "header",
              about == null ? "" : about.description())
          .put("javaType", about == null ? "Object" : about.javaType())
          .put("constantName", Headers.class.getName() + "#" + constant.getName())
          .remove("type");
    }
  }

  private static void addOptions(ObjectNode options) {
    ObjectNode operation =
        entry(options, "operation", "path", "What the endpoint does.")
            .put("required", true)
            .put("type", "enum");
    PalpateComponent.ENDPOINTS.forEach(operation.putArray("enum")::add);
    entry(options, "set", "parameter", "For the stages: set.KEY=VALUE overrides the study.")
        .put("type", "object")
        .put("javaType", "java.util.Map<java.lang.String, java.lang.Object>")
        .put("prefix", RunStage.SET)
        .put("multiValue", true);
    addOptions(options, "sample", SampleOptions.endpoint());
    addOptions(options, "the stages", List.of(RunStage.OUT));
    addOptions(options, "check", List.of(Check.CASES, Check.SAMPLES));
    addOptions(options, "events", List.of(EventEndpoint.ONLY));
  }

  /** An option that several endpoints take gets one entry, with each meaning. */
  private static void addOptions(ObjectNode options, String endpoint, List<Setting<?>> settings) {
    for (Setting<?> setting : settings) {
      String help = "For " + endpoint + ": " + setting.help() + ".";
      if (options.get(setting.name()) instanceof ObjectNode shared) {
        shared.put("description", shared.path("description").asText() + " " + help);
      } else {
        describeValue(entry(options, setting.name(), "parameter", help), setting);
      }
    }
  }

  private static void describeValue(ObjectNode option, Setting<?> setting) {
    ValueType<?> type = setting.type();
    if (type instanceof ValueType.Choice<?> choice) {
      choice.options().keySet().forEach(option.put("type", "enum").putArray("enum")::add);
    } else if (type instanceof ValueType.Whole) {
      option.put("type", "integer").put("javaType", "int");
    } else if (type instanceof ValueType.Real) {
      option.put("type", "number").put("javaType", "double");
    } else if (type instanceof ValueType.Flag) {
      option.put("type", "boolean").put("javaType", "boolean");
    }
    setting
        .defaultValue()
        .filter(value -> value instanceof Number || value instanceof Boolean)
        .ifPresent(value -> option.put("defaultValue", value.toString()));
  }

  /** Adds an optional entry whose value is text. */
  private static ObjectNode entry(ObjectNode list, String name, String kind, String description) {
    int index = list.size();
    return list.putObject(name)
        .put("index", index)
        .put("kind", kind)
        .put("displayName", name)
        .put("group", "common")
        .put("label", "")
        .put("required", false)
        .put("type", "string")
        .put("javaType", "java.lang.String")
        .put("description", description);
  }
}
