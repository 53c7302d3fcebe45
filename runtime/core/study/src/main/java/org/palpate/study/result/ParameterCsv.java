package org.palpate.study.result;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text of {@code parameters.csv}, which has one row for each sample. */
public final class ParameterCsv {

  /** The file's name. */
  public static final String FILE = "parameters.csv";

  private final StringBuilder text = new StringBuilder();

  /** A table with these columns and no row yet. */
  public ParameterCsv(List<String> names) {
    addRow(names.stream().map(ParameterCsv::cell));
  }

  /**
   * Adds a sample's values under these keys. A cell stays empty if the sample has no such value.
   */
  public void add(List<String> keys, Map<String, Double> values) {
    addRow(keys.stream().map(key -> Objects.toString(values.get(key), "")));
  }

  /** The table so far. */
  public String text() {
    return text.toString();
  }

  private void addRow(Stream<String> cells) {
    text.append(cells.collect(Collectors.joining(",", "", "\n")));
  }

  /** A name is the user's text, which a spreadsheet must not take for a formula. */
  private static String cell(String name) {
    if (name.matches("\\p{L}[\\p{L}\\p{N}_. -]*")) {
      return name;
    }
    return "\"" + (name.matches("(?s)[-=+@\\s].*") ? "'" : "") + name.replace("\"", "\"\"") + "\"";
  }
}
