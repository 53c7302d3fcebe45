package org.palpate.connectors.abaqus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A keyword line and its data lines.
 *
 * @param keyword in capitals and without blanks, as are the parameters' names
 * @param parameters as written; empty for a parameter that has no value
 */
record Card(Line line, String keyword, Map<String, String> parameters, List<Line> data) {
  private static final int LONGEST_LINE = 256;
  private static final int ENTRIES_PER_LINE = 8;

  static Card of(Line line, List<Line> data) {
    List<String> fields = line.entries();
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String field : fields.subList(1, fields.size())) {
      String[] parts = field.split("=", 2);
      parameters.put(key(parts[0]), parts.length > 1 ? parts[1].strip() : "");
    }
    return new Card(line, key(fields.get(0).substring(1)), parameters, List.copyOf(data));
  }

  /** A name as the solvers compare it. */
  static String key(String name) {
    return name.replace("\"", "").replace(" ", "").toUpperCase(Locale.ROOT);
  }

  boolean is(String... keywords) {
    return Arrays.asList(keywords).contains(keyword);
  }

  boolean has(String parameter) {
    return parameters.containsKey(parameter);
  }

  /** A parameter's value as a {@link #key}; empty when there is none. */
  String name(String parameter) {
    return key(parameters.getOrDefault(parameter, ""));
  }

  /** A parameter's value, as written. */
  String required(String parameter) {
    String value = parameters.getOrDefault(parameter, "");
    if (value.isEmpty()) {
      throw line.invalid(title() + " needs " + parameter + "=");
    }
    return value;
  }

  /** The keyword as written, with its star. */
  String title() {
    return line.field(0);
  }

  /** The data lines that are not blank. */
  List<Line> rows() {
    return data.stream().filter(row -> !row.entries().isEmpty()).toList();
  }

  /** True when its data lines are prose. */
  boolean isProse() {
    return is("HEADING", "STEP");
  }

  /** The lines that may hold placeholders. */
  Stream<Line> templateLines() {
    return Stream.concat(Stream.of(line), isProse() ? Stream.empty() : data.stream());
  }

  /** The same with each of its {@link #templateLines} edited. */
  Card edited(Function<Line, String> edit) {
    return of(
        line.with(edit.apply(line)),
        isProse() ? data : data.stream().map(row -> row.with(edit.apply(row))).toList());
  }

  Card withData(List<Line> other) {
    return new Card(line, keyword, parameters, List.copyOf(other));
  }

  /** The same with a parameter set, or taken away when the value is null. */
  Card with(String parameter, @Nullable String value) {
    List<String> fields = new ArrayList<>(line.entries());
    fields.removeIf(field -> key(field.split("=", 2)[0]).equals(parameter));
    if (value != null) {
      fields.add(parameter + "=" + value);
    }
    return of(line.with(String.join(", ", fields)), data);
  }

  /** A new card, whose faults are blamed on this one's line. */
  Card derive(String keywordLine, List<String> rows) {
    return of(line.with(keywordLine), rows.stream().map(line::with).toList());
  }

  /** Data lines for a list of any length. Each but the last ends in a comma, which continues it. */
  static List<String> wrap(List<String> entries) {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < entries.size(); i += ENTRIES_PER_LINE) {
      int end = Math.min(entries.size(), i + ENTRIES_PER_LINE);
      rows.add(String.join(", ", entries.subList(i, end)) + (end < entries.size() ? "," : ""));
    }
    return rows;
  }

  void appendTo(StringBuilder deck) {
    deck.append(
        String.join(line.text().length() < LONGEST_LINE - 32 ? ", " : ",\n", line.entries()));
    deck.append('\n');
    for (Line row : data) {
      deck.append(isProse() || is("PARAMETER") ? row.text() : fitted(row)).append('\n');
    }
  }

  private static String fitted(Line row) {
    StringJoiner text = new StringJoiner(",");
    for (String field : row.fields()) {
      double overlong =
          field.length() > Fortran.FIELD_WIDTH ? Fortran.parseTyped(field) : Double.NaN;
      text.add(Double.isFinite(overlong) ? Fortran.format(overlong) : field);
    }
    return text.toString();
  }
}
