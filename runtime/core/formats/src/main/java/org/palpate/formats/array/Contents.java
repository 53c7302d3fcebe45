package org.palpate.formats.array;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.FieldSpec;
import org.palpate.formats.bytes.BadFile;

/** What an open file holds. A format's reader fills it in; closing it closes the file. */
public final class Contents implements Closeable {
  public static final int MAX_ITEMS = 100_000;
  public static final int MAX_DEPTH = 32;

  /** The longest text variable that is kept. */
  public static final int MAX_TEXT = 32;

  private static final int MAX_LISTED = 20;

  private final List<StoredArray> arrays = new ArrayList<>();
  private final Map<String, String> unusable = new LinkedHashMap<>();
  private final Deque<Closeable> resources = new ArrayDeque<>();

  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, String> texts = new HashMap<>();
  private final @Nullable FieldSpec expected;
  private boolean variableUsed;
  private int items;
  private @Nullable Table table;

  /** A table of points, whose arrays also go by the names of their columns. */
  public interface Table {
    /** The array that a name from the header stands for; without a name, the displacement. */
    @Nullable String resolve(@Nullable String variable);
  }

  /** For a file that is read without a model of one grid. */
  public Contents() {
    this(null);
  }

  /** For a scan that a model of one grid is to take. */
  public Contents(@Nullable FieldSpec expected) {
    this.expected = expected;
  }

  /** What the model takes. It decides between columns that could both be meant. */
  public Optional<FieldSpec> expected() {
    return Optional.ofNullable(expected);
  }

  /** Records a short text variable, which may name a unit. */
  public void addText(String name, String text) throws BadFile {
    skip(name, "text");
    texts.put(name, text.strip());
  }

  /** The text variable of this name; empty if there is none. */
  public String text(String name) {
    return texts.getOrDefault(name, "");
  }

  /**
   * Records that the user's variable chose a part of the file, such as a sheet, and so names no
   * array.
   */
  public void markVariableUsed() {
    variableUsed = true;
  }

  /** The user's variable, unless it has chosen a part of the file already. */
  public Optional<String> unlessUsed(Optional<String> variable) {
    return variableUsed ? Optional.empty() : variable;
  }

  /** Makes way for arrays that are made from the present ones. */
  public void forgetArrays() {
    arrays.clear();
  }

  public <T extends Closeable> T keep(T resource) {
    resources.push(resource);
    return resource;
  }

  public void add(StoredArray array) throws BadFile {
    if (Shapes.size(array.shape) == 0) {
      skip(array.name, "an empty array");
    } else {
      requireRoom();
      arrays.add(array);
    }
  }

  /** Records something that is no array of numbers, such as "text". */
  public void skip(String name, String what) throws BadFile {
    requireRoom();
    unusable.put(name, what);
  }

  /** Records a conversion or a choice that the user should hear of. */
  public void note(String text) {
    notes.add(text);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Marks the file as a table of points. */
  public void describedBy(Table points) {
    table = points;
  }

  public Optional<Table> table() {
    return Optional.ofNullable(table);
  }

  public List<StoredArray> arrays() {
    return Collections.unmodifiableList(arrays);
  }

  public void requireArrays() throws BadFile {
    if (arrays.isEmpty()) {
      throw new BadFile("holds no array of numbers" + onlyUnusable());
    }
  }

  /** The array of this name, or else the one obvious array. */
  public StoredArray choose(@Nullable String asked) throws BadFile {
    String variable = variableUsed ? null : asked;
    if (variable != null && unusable.containsKey(variable)) {
      throw new BadFile(
          "holds %s in %s, not an array of numbers".formatted(unusable.get(variable), variable));
    }
    requireArrays();
    // A format without names has nothing to choose from, so one inbox may mix formats.
    if (arrays.size() == 1 && arrays.get(0).name.isEmpty()) {
      return arrays.get(0);
    }
    String name = table == null ? variable : table.resolve(variable);
    return name == null ? obvious() : named(name);
  }

  /** Scalars and coordinate vectors beside one image are not the scan. */
  private StoredArray obvious() throws BadFile {
    int most = arrays.stream().mapToInt(Contents::rank).max().orElseThrow();
    List<StoredArray> likely = arrays.stream().filter(array -> rank(array) == most).toList();
    if (likely.size() > 1) {
      throw new BadFile(
          "holds several arrays; choose one with --var NAME: " + list(likely.stream()));
    }
    if (arrays.size() > 1) {
      note("took " + likely.get(0).describe() + "; --var chooses another array");
    }
    return likely.get(0);
  }

  private StoredArray named(String variable) throws BadFile {
    String wanted = path(variable);
    List<Predicate<StoredArray>> tests =
        List.of(
            array -> array.name.equals(variable),
            array -> path(array.name).equals(wanted),
            array -> path(array.name).endsWith("." + wanted));
    for (Predicate<StoredArray> test : tests) {
      List<StoredArray> found = arrays.stream().filter(test).toList();
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    throw new BadFile(
        "has no array named %s; it holds %s"
            .formatted(BadFile.quote(variable), list(arrays.stream())));
  }

  private static String path(String name) {
    return name.replaceFirst("^/", "").replace('/', '.');
  }

  private static int rank(StoredArray array) {
    return Math.min(2, Shapes.squeezed(array.shape).length);
  }

  private String onlyUnusable() {
    Stream<String> items =
        unusable.entrySet().stream()
            .map(e -> e.getValue() + (e.getKey().isEmpty() ? "" : " in " + e.getKey()));
    return unusable.isEmpty() ? "" : ", only " + shortened(items.toList());
  }

  private static String list(Stream<StoredArray> some) {
    return shortened(some.map(StoredArray::describe).toList());
  }

  private static String shortened(List<String> items) {
    String shown = String.join(", ", items.subList(0, Math.min(MAX_LISTED, items.size())));
    return shown.replaceAll("\\p{Cc}", "?")
        + (items.size() > MAX_LISTED ? " and " + (items.size() - MAX_LISTED) + " more" : "");
  }

  private void requireRoom() throws BadFile {
    if (++items > MAX_ITEMS) {
      throw tooMany();
    }
  }

  public static BadFile tooMany() {
    return new BadFile("holds more than " + MAX_ITEMS + " variables; save them as one stack");
  }

  @Override
  public void close() {
    while (!resources.isEmpty()) {
      try {
        resources.pop().close();
      } catch (IOException ignored) {
        // Nothing was written, so nothing is lost.
      }
    }
  }
}
