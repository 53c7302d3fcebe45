package org.palpate.study.file;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.study.Text;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** YAML text to a tree, and plain values to YAML text. No tag ever makes an object. */
final class Yaml {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_VALUES = 200_000;
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  // These are often left with all their lines commented out.
  private static final Set<String> OPTIONAL_SECTIONS = Set.of("generate", "train", "sample");
  // What is copied from a Markdown page may bring its fences along.
  private static final Pattern FENCE = Pattern.compile("(?m)^```\\w*\\h*$");
  // Editors and web pages leave tabs and no-break spaces where YAML allows only spaces.
  private static final Pattern INDENT = Pattern.compile("(?m)^\\h+");
  private static final Pattern BLANK_AT_MARK =
      Pattern.compile(
          "(?m)(\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+')|(?<!\\h)\\h++(?=#|$)|(?<=[:,-])\\h++");

  private final Function<Optional<Mark>, String> places;
  private int values;

  private Yaml(Function<Optional<Mark>, String> places) {
    this.places = places;
  }

  /** A file's tree, or null if it holds nothing. */
  static @Nullable Node parseFile(String text, String file) {
    String bare = FENCE.matcher(text).replaceAll("");
    try {
      return parseFile(bare, file, 4);
    } catch (InputException asFour) {
      // Among lines that are indented with spaces, a tab may stand for another number of them.
      for (int tab : bare.contains("\t") ? List.of(2, 8) : List.<Integer>of()) {
        try {
          return parseFile(bare, file, tab);
        } catch (InputException e) {
          asFour.addSuppressed(e);
        }
      }
      throw asFour;
    }
  }

  private static @Nullable Node parseFile(String text, String file, int tab) {
    String indented =
        INDENT.matcher(text).replaceAll(m -> spaces(m.group().replace("\t", " ".repeat(tab))));
    String tidy =
        BLANK_AT_MARK
            .matcher(indented)
            .replaceAll(m -> m.group(1) != null ? "$1" : spaces(m.group()));
    return new Yaml(mark -> file + mark.map(at -> ":" + (at.getLine() + 1)).orElse("")).parse(tidy);
  }

  /** A value typed on the command line, or null for "null". */
  static @Nullable Node parseValue(String text, String place) {
    return new Yaml(mark -> place).parse(text);
  }

  static String dump(Object plain, FlowStyle style) {
    DumpSettings settings =
        DumpSettings.builder()
            .setDefaultFlowStyle(style)
            .setSchema(new CoreSchema())
            .setSplitLines(false)
            .setDereferenceAliases(true)
            .build();
    return new Dump(settings).dumpToString(plain);
  }

  /** The values that {@link #dump} wrote as this tree, with a change made to each text. */
  static Object plain(Node node, UnaryOperator<String> change) {
    if (node instanceof Node.Mapping mapping) {
      Map<String, Object> values = new LinkedHashMap<>();
      mapping.entries().forEach((key, value) -> values.put(key, plain(value, change)));
      return values;
    } else if (node instanceof Node.Scalar scalar) {
      Object value = typed(scalar);
      return value instanceof String text ? change.apply(text) : value;
    }
    return node.asList().stream().map(item -> plain(item, change)).toList();
  }

  private static Object typed(Node.Scalar scalar) {
    String text = scalar.text();
    if (scalar.quoted()) {
      return text;
    } else if (text.matches("-?\\d{1,18}")) {
      return Long.valueOf(text);
    } else if (text.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
      return Double.valueOf(text);
    }
    return text.matches("true|false") ? Boolean.valueOf(text) : text;
  }

  private static String spaces(String blanks) {
    return blanks.replaceAll("\\h", " ");
  }

  private @Nullable Node parse(String text) {
    try {
      return new Compose(LoadSettings.builder().build())
          .composeString(text)
          .map(root -> convert(root, root, 0))
          .orElse(null);
    } catch (MarkedYamlEngineException e) {
      String context = e.getContext() == null ? "" : " " + e.getContext();
      throw new InputException(
          places.apply(e.getProblemMark()) + ": not valid YAML" + context + ": " + e.getProblem(),
          e);
    } catch (YamlEngineException e) {
      throw new InputException(
          places.apply(Optional.empty()) + ": not valid YAML: " + e.getMessage(), e);
    } catch (StackOverflowError e) {
      throw new InputException(places.apply(Optional.empty()) + ": nested far too deeply", e);
    }
  }

  private @Nullable Node convert(
      org.snakeyaml.engine.v2.nodes.Node node, org.snakeyaml.engine.v2.nodes.Node key, int depth) {
    String place = places.apply(key.getStartMark());
    if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
      throw new InputException(
          place + ": more than " + MAX_DEPTH + " levels or " + Text.count(MAX_VALUES) + " values");
    }
    if (node instanceof ScalarNode scalar) {
      return scalar.isPlain() && NULLS.contains(scalar.getValue())
          ? null
          : new Node.Scalar(place, scalar.getValue(), !scalar.isPlain());
    }
    if (node instanceof SequenceNode sequence) {
      List<Node> items = new ArrayList<>();
      for (var item : sequence.getValue()) {
        Node converted = convert(item, item, depth + 1);
        if (converted == null) {
          throw new InputException(
              places.apply(item.getStartMark()) + ": a list has an empty item");
        }
        items.add(converted);
      }
      return new Node.Sequence(place, items);
    }
    return mapping((MappingNode) node, place, depth);
  }

  private Node mapping(MappingNode mapping, String place, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (NodeTuple entry : mapping.getValue()) {
      String here = places.apply(entry.getKeyNode().getStartMark());
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        throw new InputException(here + ": a key must be a plain word");
      }
      if (!seen.add(key.getValue())) {
        throw new InputException(here + ": '" + key.getValue() + "' is given twice");
      }
      if (entry.getValueNode() instanceof ScalarNode value
          && value.isPlain()
          && value.getValue().isEmpty()
          && !(depth == 0 && OPTIONAL_SECTIONS.contains(key.getValue()))) {
        throw new InputException(here + ": '" + key.getValue() + "' has no value" + hint(key));
      }
      Node value = convert(entry.getValueNode(), key, depth + 1);
      if (key.getValue().equals("<<") && value instanceof Node.Mapping merged) {
        merged.entries().forEach(entries::putIfAbsent);
      } else if (value != null) {
        entries.put(key.getValue(), value);
      }
    }
    return new Node.Mapping(place, entries);
  }

  private static String hint(ScalarNode key) {
    if (key.getValue().matches("\\d[\\deE+-]*")) {
      return "; inside { } a comma separates entries, so write numbers like 0.05 and 10000";
    }
    return key.getValue().contains(":") ? "; put a space after the colon" : "";
  }
}
