package org.palpate.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Settings;

/** A table of points from image correlation, as an image of each column and of the displacement. */
final class PointTable {
  static final String DISPLACEMENT = "displacement";

  private static final Pattern DIRECTION =
      Pattern.compile(
          "(?i)\\by\\b(?:[ :=-]{1,3}(?:axis|is|points|runs|positive|increases))*[ :=]{1,3}(up|down)(?:wards?)?\\b");

  private final TextTable table;
  private final PointColumns columns;
  private final Settings habits;
  private final Contents contents;

  /** The columns behind each array. */
  private final Map<String, List<Integer>> arrays = new LinkedHashMap<>();

  PointTable(TextTable table, PointColumns columns, Settings habits, Contents contents) {
    this.table = table;
    this.columns = columns;
    this.habits = habits;
    this.contents = contents;
  }

  void scan() throws IOException {
    int width = table.width();
    int named = new TextRow(0, columns.names()).width();
    if (named > table.row(0).cells().size()) {
      throw new BadFile("has %s columns, but --columns names %s".formatted(width, named));
    }
    nameArrays(named);
    Set<Integer> telling =
        new HashSet<>(List.of(columns.x(), columns.y(), columns.u(), columns.v()));
    table.chooseDecimal(habits, column -> columns.v() < 0 || telling.contains(column));
    int[] lines = new int[table.rows()];
    double[] x = new double[lines.length];
    double[] y = new double[lines.length];
    for (int point = 0; point < lines.length; point++) {
      TextRow row = table.row(point);
      lines[point] = row.line();
      x[point] = table.number(row, columns.x(), 0);
      y[point] = table.number(row, columns.y(), 0);
    }
    PointGrid grid = PointGrid.fit(x, y, lines);
    int[] image = {grid.along.count(), grid.across.count()};
    for (Map.Entry<String, List<Integer>> array : arrays.entrySet()) {
      List<Integer> sources = array.getValue();
      contents.add(
          new StoredArray(
              array.getKey(),
              sources.size() == 1 ? image : Shapes.prepend(sources.size(), image),
              NumberType.FLOAT64,
              false,
              StoredArray.Layout.PACKED_ROWS,
              (part, first) -> StoredArray.inMemory(images(grid, sources), 1).open(0, first)));
    }
    contents.describedBy(this);
  }

  private void nameArrays(int width) {
    if (columns.u() >= 0 && columns.v() >= 0) {
      arrays.put(DISPLACEMENT, List.of(columns.u(), columns.v()));
    }
    for (int column = 0; column < width; column++) {
      String own = PointColumns.bare(columns.names().get(column));
      String name = column == columns.u() ? "u" : column == columns.v() ? "v" : own;
      if (column != columns.x() && column != columns.y() && !name.isEmpty()) {
        arrays.putIfAbsent(name, List.of(column));
      }
    }
  }

  /** The array that a name from the header stands for; without a name, the displacement. */
  @Nullable String resolve(@Nullable String variable) {
    if (variable == null) {
      return Stream.of(DISPLACEMENT, "v", "u").filter(arrays::containsKey).findFirst().orElse(null);
    }
    if (arrays.containsKey(variable)) {
      return variable;
    }
    for (Map.Entry<String, List<Integer>> array : arrays.entrySet()) {
      String own = PointColumns.bare(columns.names().get(array.getValue().get(0)));
      if (array.getValue().size() == 1 && own.equalsIgnoreCase(PointColumns.bare(variable))) {
        return array.getKey();
      }
    }
    return variable;
  }

  /** The unit that the file gives an array. */
  Optional<String> unit(String array) {
    return Optional.ofNullable(arrays.get(array)).flatMap(sources -> columns.unit(sources.get(0)));
  }

  private double[] images(PointGrid grid, List<Integer> sources) throws BadFile {
    boolean down = direction() == Habits.Direction.DOWN;
    int width = grid.across.count();
    int size = grid.points.length;
    double[] values = new double[sources.size() * size];
    Arrays.fill(values, Double.NaN);
    Map<Integer, Double> flags = failureFlags();
    int absent = 0;
    int failed = 0;
    for (int node = 0; node < size; node++) {
      if (grid.points[node] < 0) {
        absent++;
        continue;
      }
      TextRow row = table.row(grid.points[node]);
      if (hasFailed(row, flags)) {
        failed++;
        continue;
      }
      int pixel = down ? node : size - (node / width + 1) * width + node % width;
      for (int channel = 0; channel < sources.size(); channel++) {
        double value = table.number(row, sources.get(channel), 0);
        values[channel * size + pixel] =
            down && sources.get(channel) == columns.v() ? 0 - value : value;
      }
    }
    contents.note(
        "put %s on a grid of %s × %s, with x %s and y %s; holes: %s without a point, %s flagged as failed"
            .formatted(
                sources.stream().map(columns.names()::get).collect(Collectors.joining(" and ")),
                grid.along.count(),
                width,
                grid.across.describe(),
                grid.along.describe(),
                absent,
                failed));
    contents.note(
        down
            ? "y runs down, so row 0 has the smallest y"
                + (sources.contains(columns.v()) ? ", and v was negated to be positive upward" : "")
            : "y runs up, so row 0 has the largest y");
    return values;
  }

  /** The value by which each quality column marks a point that did not correlate. */
  private Map<Integer, Double> failureFlags() {
    Map<Integer, Double> flags = new TreeMap<>();
    for (int column = 0; column < columns.names().size(); column++) {
      switch (PointColumns.key(columns.names().get(column))) {
        case "sigma", "match", "gamma" -> flags.put(column, -1.0);
        case "valid", "isvalid" -> flags.put(column, 0.0);
        default -> {}
      }
    }
    return flags;
  }

  private boolean hasFailed(TextRow row, Map<Integer, Double> flags) throws BadFile {
    for (Map.Entry<Integer, Double> flag : flags.entrySet()) {
      String cell = row.cell(flag.getKey());
      if (Cells.kind(cell) == Cells.Kind.TEXT
          ? cell.equalsIgnoreCase("false")
          : Double.compare(table.number(row, flag.getKey(), 0), flag.getValue()) == 0) {
        return true;
      }
    }
    return false;
  }

  private Habits.Direction direction() throws BadFile {
    return habits
        .find(Habits.Y_AXIS)
        .or(this::statedDirection)
        .or(() -> Optional.of(Habits.Direction.DOWN).filter(unused -> columns.isDice()))
        .orElseThrow(
            () ->
                new BadFile(
                    "is a table of points that does not say which way y runs; give --y-axis down"
                        + " (image coordinates) or --y-axis up, or start the file with the line"
                        + " '# y down' or '# y up'"));
  }

  private Optional<Habits.Direction> statedDirection() {
    return table.above().stream()
        .flatMap(line -> DIRECTION.matcher(line).results())
        .map(found -> Habits.Direction.valueOf(found.group(1).toUpperCase(Locale.ROOT)))
        .findFirst();
  }
}
