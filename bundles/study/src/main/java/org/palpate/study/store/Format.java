package org.palpate.study.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;

/**
 * A stored JSON format. Its documents are records; the file adds the format's name and version.
 *
 * @param version the newest version that this release reads, and the one that it writes
 */
public record Format<T>(String name, int version, Class<T> document) {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  /** Any record, map or list as indented JSON. */
  public static String json(Object value) {
    try {
      return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("not plain data: " + value.getClass(), e);
    }
  }

  /** The document's text. */
  public String encode(T value) {
    ObjectNode tree = JSON.createObjectNode().put("format", name).put("version", version);
    tree.setAll(JSON.<ObjectNode>valueToTree(value));
    return json(tree);
  }

  /** Parses a document; {@code source} names it in messages. */
  public T decode(byte[] text, String source) {
    try {
      JsonNode tree = JSON.readTree(text);
      if (!tree.path("format").asText().equals(name)) {
        throw new InputException(source + ": this is no " + name + " file");
      }
      if (tree.path("version").asInt() > version) {
        throw new InputException(
            "%s: a newer Palpate wrote this (%s version %s; this one reads up to %d). Upgrade to open it"
                .formatted(source, name, tree.path("version"), version));
      }
      return JSON.treeToValue(tree, document);
    } catch (IOException e) {
      String cause =
          e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
      throw new InputException(source + ": the file is damaged: " + cause, e);
    }
  }

  /** Writes the file whole or not at all. */
  public void write(Path file, T value) throws IOException {
    WholeFiles.write(file, encode(value));
  }

  /** Reads the file, if there is one. */
  public Optional<T> read(Path file) throws IOException {
    return Files.exists(file)
        ? Optional.of(decode(Files.readAllBytes(file), file.toString()))
        : Optional.empty();
  }
}
