package org.palpate.formats.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Settings;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Direction;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;
import org.palpate.formats.points.ColumnNames;
import org.palpate.formats.points.ColumnRoles;
import org.palpate.formats.points.PointColumns;
import org.palpate.formats.points.PointTable;

/**
 * Finds the names of a point table's columns, and what else its header says, in the ways that
 * programs write them.
 */
final class TableHeader {
  private static final int HEADER_LINES = 4;
  private static final int MAX_LENGTH = 1 << 14;
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"");
  private static final Pattern DIRECTION =
      Pattern.compile(
          "(?i)\\b[yz]\\b(?:[ :=-]{1,3}(?:axis|is|points|runs|positive|increases)){0,5}[ :=]{1,3}(up|down)(?:wards?)?\\b");
  private static final Pattern COMSOL =
      Pattern.compile("\"?% ?(?:Model|Version|Dimension|Expressions)[:,;\\t].*");
  private static final Pattern DAVIS = Pattern.compile("(?i)\"?# ?DaVis .*");

  /** The columns, and how many of the lines above the numbers they take. */
  private record Found(PointColumns columns, int lines) {}

  private final TextTable table;
  private final Settings habits;
  private final Contents contents;

  /** The lines above the numbers, the nearest first. */
  private final List<String> above;

  TableHeader(TextTable table, Settings habits, Contents contents) {
    this.table = table;
    this.habits = habits;
    this.contents = contents;
    above =
        table.above().stream()
            .filter(line -> line.length() < MAX_LENGTH)
            .map(String::strip)
            .toList();
  }

  /** Refuses the layouts that would otherwise be taken for a matrix. */
  static void refuseOtherLayouts(String text) throws BadFile {
    String head = text.substring(0, Math.min(text.length(), MAX_LENGTH));
    if (Pattern.compile("(?m)^% ?(?:Grid|Coordinates)[ ,;\\t]*+$").matcher(head).find()
        && Pattern.compile("(?m)^% ?Data\\b").matcher(text).find()) {
      throw new BadFile(
          "is a COMSOL export in the Grid or Sectionwise format, which Palpate does not read; export it with the data format Spreadsheet");
    }
    if (Pattern.compile("(?i)\\b(?:F|DATAPACKING) ?= ?(?:FE)?BLOCK\\b").matcher(head).find()) {
      throw new BadFile(
          "is a Tecplot file in block format, which Palpate does not read; write it in point format");
    }
  }

  /** The table of points, if the header names x, y and something more. */
  Optional<PointTable> pointTable() throws BadFile {
    Optional<Found> found = find();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    PointColumns columns =
        withTitleUnits(found.get().columns(), above.subList(found.get().lines(), above.size()));
    if (columns.names().size() > table.row(0).cells().size()) {
      throw new BadFile(
          "has %s columns, but --columns names %s"
              .formatted(table.width(), columns.names().size()));
    }
    PointTable.Conventions conventions =
        new PointTable.Conventions(direction(columns), isFromDavis(columns));
    return Optional.of(
        new PointTable(
            new TextRows(table, columns, habits), columns, conventions, habits, contents));
  }

  private Optional<Found> find() throws BadFile {
    Optional<String> stated = habits.find(Habits.COLUMNS);
    if (stated.isPresent()) {
      return Optional.of(
          new Found(
              ColumnRoles.find(Separator.COMMA.split(stated.get()), habits, contents)
                  .orElseThrow(
                      () -> Habits.COLUMNS.invalid("must name x, y and a value, such as x,y,u,v")),
              0));
    }
    for (int i = 0; i < Math.min(HEADER_LINES, above.size()); i++) {
      for (Separator separator : List.of(table.separator, Separator.COMMA, Separator.SPACES)) {
        List<String> names = names(above.get(i), separator);
        // R and pandas may leave out the name of the index.
        if (names.size() == table.row(0).width() - 1) {
          names.add(0, "");
        }
        for (int below = i - 1; below >= 0; below--) {
          addUnits(names, names(above.get(below), separator));
        }
        Optional<Found> found = fitting(names, i + 1);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    Optional<Found> tecplot = fitting(tecplotNames(), 0);
    return tecplot.isPresent() ? tecplot : fitting(davisNames(), above.size());
  }

  private Optional<Found> fitting(List<String> names, int lines) throws BadFile {
    return new TextRow(0, names).width() <= table.row(0).cells().size()
        ? ColumnRoles.find(names, habits, contents).map(columns -> new Found(columns, lines))
        : Optional.empty();
  }

  private static List<String> names(String line, Separator separator) throws BadFile {
    // Tecplot's header may have a title before the names, and a zone after them.
    String bare =
        line.replaceFirst("(?i)^ *(?:[#%]+|//|(?:title *=.*)?variables *=) *", "")
            .replaceFirst("(?i)(?<=\")[ ,]+zone\\b.*", "");
    // COMSOL adds the time or the parameters of a study after a column's unit.
    bare =
        bare.replaceAll(
            "(?<=[^ ]) ?(\\([^()]{1,20}\\))? @ ([^ ,;\\t\"]++)(?:, [^ ,;\\t\"=]++=[^ ,;\\t\"]++){0,9}",
            "@$2$1");
    return separator.split(
        separator == Separator.SPACES ? bare.replaceAll("(?i) (?=[\\[(])", "") : bare);
  }

  /** Some programs give the units in a row of their own. */
  private static void addUnits(List<String> names, List<String> below) {
    // The name of an index may be missing from one of the two rows.
    int shift = Math.max(0, names.size() - below.size());
    if (shift > 1 && below.stream().noneMatch(String::isEmpty)) {
      return;
    }
    shift =
        shift == 1
                && names.get(0).matches("(?i)|id|index|no\\.?|#")
                && !below.get(0).isEmpty()
                && isUnit(below.get(0))
            ? 1
            : 0;
    for (int i = 0; i + shift < names.size() && i < below.size(); i++) {
      if (isUnit(below.get(i))) {
        names.set(i + shift, ColumnNames.withUnit(names.get(i + shift), unitIn(below.get(i))));
      }
    }
  }

  private static boolean isUnit(String cell) {
    return Units.isKnown(unitIn(cell));
  }

  private static String unitIn(String cell) {
    return ColumnNames.usualCase(cell.replaceAll("[\\[\\]()]|^in ", "").strip());
  }

  /** Tecplot may give each name a line of its own. */
  private List<String> tecplotNames() {
    List<String> lines = new ArrayList<>(above);
    Collections.reverse(lines);
    Matcher list =
        Pattern.compile("(?i)variables *=((?:[\\s,]*+\"[^\"]*+\"){1,200})")
            .matcher(String.join("\n", lines));
    return list.find()
        ? QUOTED.matcher(list.group(1)).results().map(name -> name.group(1)).toList()
        : List.of();
  }

  /**
   * DaVis 7 and 8 name no columns. Their one line has a quantity and a unit for each axis, and last
   * for the vectors.
   */
  private List<String> davisNames() throws BadFile {
    List<String> quoted =
        above.stream()
            .filter(line -> DAVIS.matcher(line).matches() && line.contains("vector"))
            .flatMap(line -> QUOTED.matcher(line).results())
            .map(word -> word.group(1))
            .toList();
    int width = Math.max(4, table.row(0).width());
    if (quoted.size() < 6 || width > 6) {
      return List.of();
    }
    List<String> names =
        new ArrayList<>(
            List.of(
                ColumnNames.withUnit("x", quoted.get(1)),
                ColumnNames.withUnit("y", quoted.get(3))));
    if (width == 6) {
      names.add("z");
    }
    Stream.of("u", "v")
        .forEach(name -> names.add(ColumnNames.withUnit(name, quoted.get(quoted.size() - 1))));
    return names;
  }

  private PointColumns withTitleUnits(PointColumns columns, List<String> titles) {
    TitleUnits units = TitleUnits.in(titles);
    PointColumns named = columns.withUnits(units.coordinates(), units.values());
    if (!named.equals(columns)) {
      contents.note(
          "took the unit from the file's title: "
              + Stream.of(units.coordinates(), units.values())
                  .filter(unit -> !unit.isEmpty())
                  .distinct()
                  .collect(Collectors.joining(" and ")));
    }
    return named;
  }

  private @Nullable Direction direction(PointColumns columns) {
    return above.stream()
        .flatMap(line -> DIRECTION.matcher(line).results())
        .map(found -> Direction.valueOf(found.group(1).toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElse(
            above.stream().anyMatch(COMSOL.asMatchPredicate())
                ? Direction.UP
                : columns.usualDirection());
  }

  /** Later versions of DaVis have no title, but add columns of their own to the two components. */
  private boolean isFromDavis(PointColumns columns) {
    List<String> keys = columns.names().stream().map(ColumnNames::key).toList();
    return above.stream().anyMatch(DAVIS.asMatchPredicate())
        || (keys.contains("xdisplacement")
            && keys.stream().anyMatch(key -> key.matches("uncertaintyv[xy]?|correlationvalue")));
  }
}
