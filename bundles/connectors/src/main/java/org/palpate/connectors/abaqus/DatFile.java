package org.palpate.connectors.abaqus;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.palpate.api.SolveException;

/** The displacement tables of a .dat file, as Abaqus or CalculiX prints them. */
final class DatFile implements Results {
  private static final Pattern STEP = Pattern.compile("S T E P +(\\d{1,9})\\b.*");
  private static final Pattern CCX_TABLE = Pattern.compile("displacements \\(.*for set (\\S+) .*");
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final List<String> COMPONENTS = List.of("U1", "U2", "U3");

  private final List<Frame> frames = new ArrayList<>();
  private final Map<Label, Integer> numbers = new HashMap<>();
  private final Dialect dialect;
  private List<String> columns = List.of();
  private int step = 1;
  private boolean inNodeMap;

  DatFile(Path file, Dialect dialect) throws IOException {
    this.dialect = dialect;
    try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        take(line.strip());
      }
    }
  }

  @Override
  public List<Frame> frames() {
    return frames;
  }

  @Override
  public Map<Label, Integer> numbers(Map<Label, Point> nodes) {
    for (Label node : nodes.keySet()) {
      if (!numbers.containsKey(node)) {
        throw new SolveException(
            "the .dat does not say which number it gives node %s: set results: fil"
                .formatted(node.describe()));
      }
    }
    return numbers;
  }

  @Override
  public boolean omitsZeros() {
    return dialect == Dialect.ABAQUS;
  }

  private void take(String line) {
    if (line.isEmpty()) {
      return;
    }
    List<String> words = List.of(BLANKS.split(line));
    if (Fortran.isLabel(words.get(0))) {
      row(words);
    } else if (dialect == Dialect.CCX) {
      ccxHeading(line);
    } else {
      abaqusHeading(line, words);
    }
  }

  private void ccxHeading(String line) {
    Matcher table = CCX_TABLE.matcher(line);
    columns = List.of();
    if (table.matches() && table.group(1).startsWith(Steps.STEP_SET)) {
      step = Integer.parseInt(table.group(1).substring(Steps.STEP_SET.length()));
      open(COMPONENTS);
    }
  }

  /** A table goes on past the heading of a new page. */
  private void abaqusHeading(String line, List<String> words) {
    Matcher newStep = STEP.matcher(line);
    if (newStep.matches()) {
      step = Integer.parseInt(newStep.group(1));
      columns = List.of();
    } else if (line.contains("GLOBAL TO LOCAL NODE AND ELEMENT MAPS")) {
      inNodeMap = true;
    } else if (inNodeMap) {
      inNodeMap = numbers.isEmpty() || !line.toUpperCase(Locale.ROOT).contains("ELEMENT");
    } else if (line.startsWith("NODE FOOT-")) {
      if (columns.isEmpty() && !Collections.disjoint(words, COMPONENTS)) {
        open(words.subList(2, words.size()));
      }
    } else if (line.startsWith("THE FOLLOWING TABLE")
        || line.startsWith("MAXIMUM")
        || line.startsWith("INCREMENT")
        || line.startsWith("ALL VALUES")) {
      columns = List.of();
    }
  }

  private void open(List<String> names) {
    columns = names;
    frames.add(new Frame(step, new HashMap<>()));
  }

  private void row(List<String> words) {
    int node = Integer.parseInt(words.get(0));
    if (inNodeMap && words.size() > 1 && Fortran.isLabel(words.get(1))) {
      String instance = Card.key(String.join("", words.subList(2, words.size())));
      numbers.putIfAbsent(new Label(instance, Integer.parseInt(words.get(1))), node);
    }
    // A footnote may stand between the node and its values.
    int first = words.size() - columns.size();
    if (!columns.isEmpty() && (first == 1 || first == 2) && !words.contains("STEP")) {
      List<Double> values =
          COMPONENTS.stream()
              .map(columns::indexOf)
              .map(column -> column < 0 ? 0 : Fortran.parse(words.get(first + column)))
              .toList();
      frames.get(frames.size() - 1).displacements().put(node, Point.of(values));
    }
  }
}
