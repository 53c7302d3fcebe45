package org.palpate.formats.points;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.AnySizeReader;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;
import org.palpate.formats.scan.Displacements;
import org.palpate.formats.text.Cells;
import org.palpate.formats.text.TextRow;
import org.palpate.formats.text.TextTable;

/** A table of points from image correlation, as an image of each column and of the displacement. */
public final class PointTable {
  public static final String DISPLACEMENT = "displacement";

  private static final Pattern DIRECTION =
      Pattern.compile(
          "(?i)\\b[yz]\\b(?:[ :=-]{1,3}(?:axis|is|points|runs|positive|increases))*[ :=]{1,3}(up|down)(?:wards?)?\\b");

  private static final Pattern ZERO = Pattern.compile("[+-]?[0.,]+(?:[eEdD].*)?");

  private final TextTable table;
  private final PointColumns columns;
  private final Settings habits;
  private final Contents contents;

  /** The columns behind each array. */
  private final Map<String, List<Integer>> arrays = new LinkedHashMap<>();

  private @Nullable PointGrid fitted;

  public PointTable(TextTable table, PointColumns columns, Settings habits, Contents contents) {
    this.table = table;
    this.columns = columns;
    this.habits = habits;
    this.contents = contents;
  }

  public void scan() throws IOException {
    int width = table.width();
    int named = new TextRow(0, columns.names()).width();
    if (named > table.row(0).cells().size()) {
      throw new BadFile("has %s columns, but --columns names %s".formatted(width, named));
    }
    nameArrays(named);
    Set<Integer> measured =
        new HashSet<>(List.of(columns.x(), columns.y(), columns.u(), columns.v()));
    table.chooseDecimal(habits, column -> columns.v() < 0 || measured.contains(column));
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
    fitted = grid;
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
              (part, first) ->
                  StoredArray.inMemory(images(grid, sources, direction(), false), 1)
                      .open(0, first)));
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
  public @Nullable String resolve(@Nullable String variable) {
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
  public Optional<String> unit(String array) {
    return Optional.ofNullable(arrays.get(array)).flatMap(sources -> columns.unit(sources.get(0)));
  }

  /**
   * The displacement with its coordinates, for a model of any scan size.
   *
   * @param components how many of them the model takes
   */
  public Displacements displacements(int components) throws BadFile {
    PointGrid grid = Objects.requireNonNull(fitted);
    int[] shape = {grid.along.count(), grid.across.count()};
    if (habits.find(Habits.CROP).isEmpty()
        && Math.max(shape[0], shape[1]) > AnySizeReader.LARGEST) {
      throw AnySizeReader.wrongSize(shape);
    }
    if (columns.u() < 0 && columns.v() < 0 && habits.find(Habits.VAR).isEmpty()) {
      throw new BadFile(
          "has no column that is named as a displacement; name its columns, as in --columns x,y,u,v");
    }
    String chosen = contents.choose(habits.find(Habits.VAR).orElse(null)).name;
    List<Integer> sources = Objects.requireNonNull(arrays.get(chosen));
    Habits.Direction direction =
        components == 2 && knownDirection().isEmpty() ? usualDirection() : direction();
    boolean down = direction == Habits.Direction.DOWN;
    double[] values = images(grid, sources, direction, true);
    int size = grid.points.length;
    Displacements.Component right = null;
    Displacements.Component up = null;
    for (int i = 0; i < sources.size(); i++) {
      int column = sources.get(i);
      NumericArray image =
          new NumericArray(shape, Arrays.copyOfRange(values, i * size, (i + 1) * size));
      Displacements.Component component =
          new Displacements.Component(image, columns.unit(column).orElse(""));
      if (column == columns.u()) {
        right = component;
      } else {
        // A column that --var names runs along y, as v does.
        up = down && column != columns.v() ? component.times(-1) : component;
      }
    }
    Placement.Axis y = axis(columns.hasDepth() ? "z" : "y", grid.along);
    return new Displacements(
        right,
        up,
        new Placement(axis("x", grid.across), down ? y : y.reversed(), "", false),
        false,
        columns.unit(columns.x()).orElse(""),
        columns.unit(columns.y()).orElse(""));
  }

  private static Placement.Axis axis(String name, PointGrid.Axis lines) {
    return new Placement.Axis(name, lines.first(), lines.step(), lines.count());
  }

  /** With both components a mirror image has the same answer, so a guess does no harm. */
  private Habits.Direction usualDirection() {
    boolean pixels = Units.ratio(columns.unit(columns.y()).orElse(""), "px").isPresent();
    Habits.Direction usual = pixels ? Habits.Direction.DOWN : Habits.Direction.UP;
    contents.note(
        "the table does not say which way y runs, so it is drawn running %s; --y-axis decides only that and the order of the result's rows"
            .formatted(Habits.word(usual)));
    return usual;
  }

  private double[] images(
      PointGrid grid, List<Integer> sources, Habits.Direction direction, boolean takesHoles)
      throws BadFile {
    boolean down = direction == Habits.Direction.DOWN;
    int width = grid.across.count();
    int size = grid.points.length;
    double[] values = new double[sources.size() * size];
    Arrays.fill(values, Double.NaN);
    BitSet bad = badPoints(sources, takesHoles);
    int absent = 0;
    int failed = 0;
    for (int node = 0; node < size; node++) {
      if (grid.points[node] < 0) {
        absent++;
        continue;
      }
      if (bad.get(grid.points[node])) {
        failed++;
        continue;
      }
      TextRow row = table.row(grid.points[node]);
      int pixel = down ? node : size - (node / width + 1) * width + node % width;
      for (int channel = 0; channel < sources.size(); channel++) {
        double value = table.number(row, sources.get(channel), 0);
        values[channel * size + pixel] =
            down && sources.get(channel) == columns.v() ? 0 - value : value;
      }
    }
    String y = columns.hasDepth() ? "z" : "y";
    contents.note(
        "put %s on a grid of %s × %s, with x %s and %s %s; holes: %s without a point, %s flagged as failed"
            .formatted(
                sources.stream().map(columns.names()::get).collect(Collectors.joining(" and ")),
                grid.along.count(),
                width,
                grid.across.describe(),
                y,
                grid.along.describe(),
                absent,
                failed));
    contents.note(
        down
            ? "%1$s runs down, so row 0 has the smallest %1$s".formatted(y)
                + (sources.contains(columns.v()) ? ", and v was negated to be positive upward" : "")
            : "%1$s runs up, so row 0 has the largest %1$s".formatted(y));
    return values;
  }

  private BitSet badPoints(List<Integer> sources, boolean takesHoles) throws BadFile {
    QualityColumns quality = new QualityColumns(columns.names(), habits, takesHoles);
    Map<Integer, double[]> marks = new TreeMap<>();
    quality.columns().forEach(column -> marks.put(column, new double[table.rows()]));
    BitSet moved = new BitSet();
    for (int point = 0; !marks.isEmpty() && point < table.rows(); point++) {
      TextRow row = table.row(point);
      for (Map.Entry<Integer, double[]> mark : marks.entrySet()) {
        mark.getValue()[point] = quality.value(table, row, mark.getKey());
      }
      String cell = row.cell(sources.get(sources.size() - 1));
      moved.set(point, Cells.kind(cell) == Cells.Kind.NUMBER && !ZERO.matcher(cell).matches());
    }
    return quality.bad(column -> Objects.requireNonNull(marks.get(column)), moved, contents::note);
  }

  private Optional<Habits.Direction> knownDirection() {
    return habits
        .find(Habits.Y_AXIS)
        .or(this::statedDirection)
        .or(
            () ->
                Optional.of(Habits.Direction.DOWN)
                    .filter(unused -> columns.isDice() || columns.hasDepth()));
  }

  private Habits.Direction direction() throws BadFile {
    return knownDirection()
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
