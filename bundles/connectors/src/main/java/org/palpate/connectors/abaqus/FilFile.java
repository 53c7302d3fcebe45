package org.palpate.connectors.abaqus;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.palpate.api.SolveException;

/** The nodes and displacements of an ASCII .fil file. */
final class FilFile implements Results {
  private static final int LINE = 80;
  private static final int DISPLACEMENT = 101;
  private static final int NODE = 1901;
  private static final int ACTIVE_FREEDOMS = 1902;
  private static final int INCREMENT = 2000;
  // No row of a regular mesh is at right angles to it, so few nodes share a distance along it.
  private static final Point SKEW = new Point(0.7548776662, 0.5698402910, 0.3247179572);

  private final List<Frame> frames = new ArrayList<>();
  private final Map<Integer, Point> positions = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  // Where each degree of freedom lies among a node's values, from 1; 0 for one that is not active.
  private List<Double> places = List.of(1.0, 2.0, 3.0);
  private int at;
  private int step;
  private boolean newIncrement;

  FilFile(Path file) throws IOException {
    String content = Files.readString(file, StandardCharsets.ISO_8859_1);
    if (content.indexOf(0) >= 0) {
      throw new SolveException(
          "%s is binary, and Palpate reads the ASCII form that *FILE FORMAT, ASCII asks for: set results: dat"
              .formatted(file.getFileName()));
    }
    // Lines break in the middle of values, and a copy may have lost their trailing blanks.
    content
        .lines()
        .forEach(line -> text.append(line).append(" ".repeat(Math.max(0, LINE - line.length()))));
    try {
      for (at = text.indexOf("*"); at >= 0; at = text.indexOf("*", at)) {
        at++;
        readRecord();
      }
    } catch (IndexOutOfBoundsException | NumberFormatException e) {
      throw new SolveException(
          file.getFileName() + " is cut short or damaged at line " + (at / LINE + 1));
    }
  }

  @Override
  public List<Frame> frames() {
    return frames;
  }

  /** The file has no map of its numbers, so nodes are known by where they lie. */
  @Override
  public Map<Label, Integer> numbers(Map<Label, Point> nodes) {
    NavigableMap<Double, List<Integer>> written = new TreeMap<>();
    positions.forEach(
        (number, position) -> {
          if (frames.stream().anyMatch(frame -> frame.displacements().containsKey(number))) {
            written.computeIfAbsent(position.dot(SKEW), unused -> new ArrayList<>()).add(number);
          }
        });
    double reach = 1e-7 * positions.values().stream().mapToDouble(Point::length).max().orElse(0);
    Map<Label, Integer> numbers = new HashMap<>();
    Set<Integer> taken = new HashSet<>();
    nodes.forEach(
        (label, position) -> {
          double along = position.dot(SKEW);
          // Nodes that coincide, as on tied instances, are paired off in order.
          int number =
              written.subMap(along - reach, true, along + reach, true).values().stream()
                  .flatMap(List::stream)
                  .filter(n -> !taken.contains(n) && distance(n, position) <= reach)
                  .min(Comparator.naturalOrder())
                  .orElseThrow(
                      () ->
                          new SolveException(
                              "the .fil has no displacement at %s, where node %s lies"
                                  .formatted(position.describe(), label.describe())));
          taken.add(number);
          numbers.put(label, number);
        });
    return numbers;
  }

  @Override
  public boolean omitsZeros() {
    return false;
  }

  private double distance(int number, Point position) {
    return Objects.requireNonNull(positions.get(number)).minus(position).length();
  }

  /** A record is its length, its key and its attributes. */
  private void readRecord() {
    int length = (int) item();
    int key = (int) item();
    List<Double> values = new ArrayList<>();
    for (int i = 2; i < length; i++) {
      values.add(item());
    }
    if (key == INCREMENT) {
      step = values.get(5).intValue();
      newIncrement = true;
    } else if (key == NODE) {
      positions.put(values.get(0).intValue(), Point.of(values.subList(1, values.size())));
    } else if (key == ACTIVE_FREEDOMS) {
      places = values;
    } else if (key == DISPLACEMENT) {
      if (newIncrement) {
        frames.add(new Frame(step, new HashMap<>()));
        newIncrement = false;
      }
      frames
          .get(frames.size() - 1)
          .displacements()
          .put(values.get(0).intValue(), translation(values));
    }
  }

  /** The first three degrees of freedom, from a record that starts with its node's number. */
  private Point translation(List<Double> values) {
    return Point.of(
        places.stream()
            .limit(3)
            .map(place -> place >= 1 && place < values.size() ? values.get(place.intValue()) : 0.0)
            .toList());
  }

  /** The next integer or real number; NaN for a word of text. */
  private double item() {
    return switch (take(1)) {
      case "I" -> Long.parseLong(take(Integer.parseInt(take(2).strip())).strip());
      case "D", "E" -> Fortran.parse(take(22));
      case "A" -> {
        at += 8;
        yield Double.NaN;
      }
      default -> throw new NumberFormatException("no item starts here");
    };
  }

  private String take(int length) {
    String piece = text.substring(at, at + length);
    at += length;
    return piece;
  }
}
