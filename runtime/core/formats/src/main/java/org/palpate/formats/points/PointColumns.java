package org.palpate.formats.points;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.palpate.api.Settings;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.text.Separator;
import org.palpate.formats.text.TextRow;
import org.palpate.formats.text.TextTable;

/**
 * The header of a point table, and which of its columns hold the position and the displacement; -1
 * for one that it lacks.
 */
public record PointColumns(List<String> names, int x, int y, int u, int v) {
  private static final String UNITS = "(?:[mcunµμ]?m|px|pixels?)";
  private static final Pattern UNIT =
      Pattern.compile("(?i)(?:[\\[(]\\s*([^\\[\\]()]{1,20}?)\\s*[\\])]|[_ /](" + UNITS + "))$");
  private static final String POSITION =
      "(?:coord(?:inate)?s?|pos(?:ition)?|loc(?:ation)?|ref|grid)";
  private static final String SHIFT = "(?:d|u|disp|displ|displacement|shift)";
  private static final int HEADER_LINES = 4;

  /** The header that names x, y and something more, if there is one. */
  public static Optional<PointColumns> find(TextTable table, Settings habits) throws BadFile {
    Optional<String> stated = habits.find(Habits.COLUMNS);
    if (stated.isPresent()) {
      return Optional.of(
          of(Separator.COMMA.split(stated.get()))
              .orElseThrow(
                  () -> Habits.COLUMNS.invalid("must name x, y and a value, such as x,y,u,v")));
    }
    List<String> above = table.above();
    for (int i = 0; i < Math.min(HEADER_LINES, above.size()); i++) {
      for (Separator separator : List.of(table.separator, Separator.COMMA, Separator.SPACES)) {
        List<String> names = names(above.get(i), separator);
        int cells = table.row(0).cells().size();
        // R and pandas may leave out the name of the index.
        if (names.size() == table.row(0).width() - 1) {
          names.add(0, "");
        }
        if (i > 0) {
          addUnits(names, names(above.get(i - 1), separator));
        }
        Optional<PointColumns> found = of(names);
        if (found.isPresent() && new TextRow(0, names).width() <= cells) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private static List<String> names(String line, Separator separator) throws BadFile {
    // Tecplot's header may have a title before the names, and a zone after them.
    String bare =
        line.replaceFirst("(?i)^ *(?:[#%]+|//|(?:title *=.*)?variables *=) *", "")
            .replaceFirst("(?i)(?<=\")[ ,]+zone\\b.*", "");
    return separator.split(
        separator == Separator.SPACES ? bare.replaceAll(" (?=[\\[(])", "") : bare);
  }

  /** Some programs give the units in a row of their own. */
  private static void addUnits(List<String> names, List<String> below) {
    for (int i = 0; i < names.size() && below.size() == names.size(); i++) {
      String unit = below.get(i).replaceAll("[\\[\\]()]", "");
      if (unit.matches(UNITS) && unit(names.get(i)).isEmpty()) {
        names.set(i, names.get(i) + " [" + unit + "]");
      }
    }
  }

  private static Optional<PointColumns> of(List<String> names) {
    int x = find(names, "x", "x0|%1$sx|x%1$s".formatted(POSITION));
    int y = find(names, "y", "y0|%1$sy|y%1$s".formatted(POSITION));
    int u = find(names, "u", "u1|%1$s[xu]|[xu]%1$s|horizontal%1$s?".formatted(SHIFT));
    int v = find(names, "v", "u2|%1$s[yv]|[yv]%1$s|vertical%1$s?".formatted(SHIFT));
    if (y < 0) {
      return inDepth(names, x, u, v);
    }
    return x < 0 || new TextRow(0, names).width() < 3
        ? Optional.empty()
        : Optional.of(new PointColumns(List.copyOf(names), x, y, u, v));
  }

  /** Ultrasound and optical coherence tomography have a depth in place of y. */
  private static Optional<PointColumns> inDepth(List<String> names, int x, int u, int v) {
    int across = x >= 0 ? x : find(names, "lateral", "lateral" + POSITION);
    int depth = find(names, "z", "z0|depth|%1$sz|(?:z|axial)%1$s".formatted(POSITION));
    int axial = find(names, "axial", "axial");
    int along =
        find(names, "uz", "w|%1$s(?:z|axial)|(?:z|axial)%1$s|disp(?:lacement)?".formatted(SHIFT));
    int z = depth >= 0 ? depth : axial;
    int w = along >= 0 ? along : v >= 0 || depth < 0 ? v : axial;
    int lateral = u >= 0 ? u : find(names, "ux", "%1$slateral|lateral%1$s".formatted(SHIFT));
    return across < 0 || z < 0 || w < 0
        ? Optional.empty()
        : Optional.of(new PointColumns(List.copyOf(names), across, z, lateral, w));
  }

  /** True when the second coordinate is a depth, which runs down unless the user says otherwise. */
  boolean hasDepth() {
    return key(names.get(y)).matches("z0?|depth|axial.*|%1$sz|z%1$s".formatted(POSITION));
  }

  /** VIC-2D has both x, on the regular grid of pixels, and X, in world units. */
  private static int find(List<String> names, String usual, String others) {
    List<Predicate<String>> tests =
        List.of(
            name -> bare(name).equals(usual),
            name -> key(name).equals(usual),
            name -> key(name).matches(others));
    return tests.stream()
        .flatMapToInt(test -> IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))))
        .findFirst()
        .orElse(-1);
  }

  /** A name without its unit. */
  public static String bare(String name) {
    return UNIT.matcher(name).replaceFirst("").strip();
  }

  /** A name without its unit, its case and its punctuation. */
  public static String key(String name) {
    return bare(name).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }

  /** True for the names that Sandia's DICe gives, which always measures in pixels with y down. */
  boolean isDice() {
    return key(names.get(y)).equals("coordinatey")
        && v >= 0
        && key(names.get(v)).equals("displacementy");
  }

  public Optional<String> unit(int column) {
    boolean length = column == x || column == y || column == u || column == v;
    return unit(names.get(column)).or(() -> Optional.of("px").filter(unused -> length && isDice()));
  }

  /** The unit that a name ends in. */
  public static Optional<String> unit(String name) {
    Matcher found = UNIT.matcher(name);
    if (!found.find()) {
      return Optional.empty();
    }
    String unit = found.group(1) != null ? found.group(1) : found.group(2);
    // Some programs write the whole header in capitals.
    return Optional.of(unit.matches("[MCUN]M|PX") ? unit.toLowerCase(Locale.ROOT) : unit);
  }
}
