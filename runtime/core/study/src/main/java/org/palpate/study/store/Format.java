package org.palpate.study.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;

/**
 * A stored JSON format. Its documents are records; the file adds the format's name and version.
 *
 * @param version the newest version that this release reads, and the one that it writes
 * @param migrations by version, what turns a document of that version into one of the next; a
 *     version without one has the layout of the next
 * @param layout the record that the JSON binds to, which {@link #storedAs} sets
 */
public record Format<T>(
    String name,
    int version,
    Class<T> document,
    Map<Integer, Migration> migrations,
    Layout<T, ?> layout) {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  /** Edits a stored document into the layout of the next version. */
  @FunctionalInterface
  public interface Migration {
    /** Changes the document in place. It may be damaged, so any key may be absent. */
    void apply(ObjectNode document);
  }

  /** A record that only states a file's keys, and its conversions from and to the live value. */
  public record Layout<T, D>(Class<D> stored, Function<T, D> store, Function<D, T> restore) {
    private T read(JsonNode tree, String source) throws JsonProcessingException {
      D document = JSON.treeToValue(tree, stored);
      return restoring(source, () -> restore.apply(document));
    }
  }

  public Format {
    migrations = Map.copyOf(migrations);
  }

  /** A format whose layout has not changed. */
  public Format(String name, int version, Class<T> document) {
    this(name, version, document, Map.of(), new Layout<>(document, value -> value, value -> value));
  }

  /** This format, stored by way of another record, so that the live one is free to change. */
  public <D> Format<T> storedAs(Class<D> stored, Function<T, D> store, Function<D, T> restore) {
    return new Format<>(name, version, document, migrations, new Layout<>(stored, store, restore));
  }

  /** This format, with the step from version {@code from} to {@code from + 1}. */
  public Format<T> migrating(int from, Migration migration) {
    Map<Integer, Migration> more = new HashMap<>(migrations);
    more.put(from, migration);
    return new Format<>(name, version, document, more, layout);
  }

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
    tree.setAll(JSON.<ObjectNode>valueToTree(layout.store().apply(value)));
    return json(tree);
  }

  /** Parses a document of this version or an earlier one; {@code source} names it in messages. */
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
      if (tree.path("version").asInt() < 1) {
        throw new InputException(source + ": the file is damaged: it states no version");
      }
      for (int from = tree.path("version").asInt(); from < version; from++) {
        migrations.getOrDefault(from, unchanged -> {}).apply((ObjectNode) tree);
      }
      return layout.read(tree, source);
    } catch (IOException e) {
      String cause =
          e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
      throw new InputException(source + ": the file is damaged: " + cause, e);
    }
  }

  /** Makes a live value from what a file holds; a value that is refused means a damaged file. */
  public static <R> R restoring(String source, Supplier<R> conversion) {
    try {
      return conversion.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(source + ": the file is damaged: " + e.getMessage(), e);
    } catch (NullPointerException e) {
      // JSON allows null anywhere, and a conversion is the first to meet it.
      throw new InputException(source + ": the file is damaged: a value is null", e);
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
