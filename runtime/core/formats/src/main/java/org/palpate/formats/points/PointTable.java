package org.palpate.formats.points;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.FieldSpec;
import org.palpate.api.Settings;
import org.palpate.formats.Placement;
import org.palpate.formats.array.Contents;
import org.palpate.formats.array.Direction;
import org.palpate.formats.array.NumberType;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.array.StoredArray;
import org.palpate.formats.bytes.BadFile;
import org.palpate.formats.habits.Habits;
import org.palpate.formats.habits.Units;

/** A table of points, as an image of each column and of the displacement. */
public final class PointTable implements Contents.Table {
  /** The name of the array that holds both components. */
  public static final String DISPLACEMENT = "displacement";

  /**
   * What the table's header, or the program that wrote it, says about its numbers.
   *
   * @param direction the way y runs; null when that is unknown
   * @param zeroIsMasked true when a point that was not measured has a displacement of exactly 0
   */
  public record Conventions(@Nullable Direction direction, boolean zeroIsMasked) {}

  private final PointRows rows;
  private final PointColumns columns;
  private final Conventions conventions;
  private final Settings habits;
  private final Contents contents;

  /** The columns behind each array. */
  private final Map<String, List<Integer>> arrays = new LinkedHashMap<>();

  private @Nullable PointLayout fitted;
  private @Nullable Direction stated;

  public PointTable(
      PointRows rows,
      PointColumns columns,
      Conventions conventions,
      Settings habits,
      Contents contents) {
    this.rows = rows;
    this.columns = columns;
    this.conventions = conventions;
    this.habits = habits;
    this.contents = contents;
    stated = conventions.direction();
  }

  /** The table that a file is, if it is one. */
  public static Optional<PointTable> of(Contents contents) {
    return contents.table().map(PointTable.class::cast);
  }

  /** Finds where the points lie, and adds an array for each column. */
  public void scan() throws IOException {
    nameArrays();
    double[][] at = rows.numbers(List.of(columns.x(), columns.y()), new BitSet());
    forgetFailedAtOrigin(at[0], at[1]);
    if (stated == null && columns.pixelRow() >= 0) {
      stated = directionAgainstPixels(at[0], at[1]);
    }
    List<Integer> measured =
        arrays.values().stream()
            .findFirst()
            .orElseThrow(() -> new BadFile("has coordinates, but no named column of values"));
    PointLayout layout =
        PointLayout.of(at[0], at[1], rows, measured, contents.expected().map(FieldSpec::grid));
    fitted = layout;
    if (layout.cloud() != null
        && columns.z() >= 0
        && !layout.cloud().isSurface(rows.marks(List.of(columns.z()), column -> 0)[0])) {
      throw new BadFile("has points throughout a volume; export those of one slice or one surface");
    }
    int[] image = {layout.along().count(), layout.across().count()};
    for (Map.Entry<String, List<Integer>> array : arrays.entrySet()) {
      int channels = array.getValue().size();
      StoredArray.Source source =
          (part, first) ->
              StoredArray.inMemory(
                      images(array.getKey(), direction(), placement(direction()), false), 1)
                  .open(0, first);
      contents.add(
          new StoredArray(
                  array.getKey(),
                  channels == 1 ? image : Shapes.prepend(channels, image),
                  NumberType.FLOAT64,
                  false,
                  StoredArray.Layout.PACKED_ROWS,
                  source)
              .in(columns.unit(array.getValue().get(0))));
    }
    contents.describedBy(this);
  }

  private void nameArrays() {
    if (columns.u() >= 0 && columns.v() >= 0) {
      arrays.put(DISPLACEMENT, List.of(columns.u(), columns.v()));
    }
    if (columns.u() >= 0) {
      arrays.put("u", List.of(columns.u()));
    }
    if (columns.v() >= 0) {
      arrays.put("v", List.of(columns.v()));
    }
    for (int column = 0; column < columns.names().size(); column++) {
      String name = ColumnNames.bare(columns.names().get(column));
      if (!List.of(columns.x(), columns.y(), columns.u(), columns.v()).contains(column)
          && !name.isEmpty()
          && !name.matches("Points[:_]2")) {
        arrays.putIfAbsent(name, List.of(column));
      }
    }
  }

  /** VIC writes 0 for the coordinates of a point that it could not match. */
  private void forgetFailedAtOrigin(double[] x, double[] y) throws IOException {
    int[] atOrigin =
        IntStream.range(0, x.length).filter(point -> x[point] == 0 && y[point] == 0).toArray();
    if (atOrigin.length > 1 || (atOrigin.length == 1 && columns.pixelRow() >= 0)) {
      BitSet bad = badPoints(columns.v() < 0 ? columns.y() : columns.v(), false, repeated -> {});
      Arrays.stream(atOrigin).filter(bad::get).forEach(point -> x[point] = Double.NaN);
    }
  }

  /** A picture's rows run down, so a y that falls along them runs up. */
  private @Nullable Direction directionAgainstPixels(double[] x, double[] y) throws IOException {
    double[] row = rows.marks(List.of(columns.pixelRow()), column -> 0)[0];
    int[] points =
        IntStream.range(0, y.length)
            .filter(point -> Double.isFinite(x[point] + y[point] + row[point]))
            .toArray();
    double meanRow = Arrays.stream(points).mapToDouble(point -> row[point]).average().orElse(0);
    double covariance =
        Arrays.stream(points).mapToDouble(point -> (row[point] - meanRow) * y[point]).sum();
    Direction found = covariance < 0 ? Direction.UP : covariance > 0 ? Direction.DOWN : null;
    if (found != null && habits.find(Habits.Y_AXIS).orElse(found) != found) {
      contents.note(
          "by the table's pixel rows, %s runs %s, against --y-axis; check that the scan is not upside down"
              .formatted(BadFile.quote(columns.names().get(columns.y())), Habits.word(found)));
    }
    return found;
  }

  @Override
  public @Nullable String resolve(@Nullable String variable) {
    if (variable == null) {
      return Stream.of(DISPLACEMENT, "v", "u").filter(arrays::containsKey).findFirst().orElse(null);
    }
    if (arrays.containsKey(variable)) {
      return variable;
    }
    for (Map.Entry<String, List<Integer>> array : arrays.entrySet()) {
      String own = ColumnNames.bare(columns.names().get(array.getValue().get(0)));
      if (array.getValue().size() == 1 && own.equalsIgnoreCase(ColumnNames.bare(variable))) {
        return array.getKey();
      }
    }
    return variable;
  }

  public PointColumns columns() {
    return columns;
  }

  /** The columns that an array is made of. */
  public List<Integer> sources(String array) {
    return Objects.requireNonNull(arrays.get(array));
  }

  public boolean isScattered() {
    return layout().cloud() != null;
  }

  /** The way y runs, if the user or the file says so. */
  public Optional<Direction> knownDirection() {
    return habits.find(Habits.Y_AXIS).or(() -> Optional.ofNullable(stated));
  }

  public Direction direction() throws BadFile {
    return knownDirection()
        .orElseThrow(
            () ->
                new BadFile(
                    "is a table of points that does not say which way y runs; give --y-axis down"
                        + " (image coordinates) or --y-axis up, or start the file with the line"
                        + " '# y down' or '# y up'"));
  }

  /** The table's own grid, with its top row first. */
  public Placement placement(Direction direction) {
    Placement.Axis along = layout().along();
    Placement.Axis y =
        new Placement.Axis(
            columns.hasDepth() ? "z" : "y", along.first(), along.step(), along.count());
    return new Placement(
        layout().across(), direction == Direction.DOWN ? y : y.reversed(), "", false);
  }

  /**
   * An array's images, with v positive upward and in the unit of the array's first column.
   *
   * @param at the table's own placement, or for scattered points any other; y runs from row to row
   * @param takesHoles true for a model that is sure to take missing points
   */
  public double[] images(String array, Direction direction, Placement at, boolean takesHoles)
      throws IOException {
    List<Integer> sources = sources(array);
    boolean down = direction == Direction.DOWN;
    int size =
        Shapes.sizeInMemory(new int[] {sources.size(), at.y().count(), at.x().count()})
            / sources.size();
    BitSet bad = badPoints(sources.get(sources.size() - 1), takesHoles, contents::note);
    double[][] values = rows.numbers(sources, bad);
    double[] images = new double[sources.size() * size];
    for (int channel = 0; channel < values.length; channel++) {
      double factor =
          (down && sources.get(channel) == columns.v() ? -1 : 1)
              * unitFactor(sources.get(channel), sources.get(0));
      double[] own = values[channel];
      Arrays.setAll(own, point -> bad.get(point) ? Double.NaN : 0 + factor * own[point]);
      System.arraycopy(image(own, at, down), 0, images, channel * size, size);
    }
    notePlacement(sources, at, bad.cardinality());
    contents.note(
        down
            ? "%1$s runs down, so row 0 has the smallest %1$s".formatted(at.y().name())
                + (sources.contains(columns.v()) ? ", and v was negated to be positive upward" : "")
            : "%1$s runs up, so row 0 has the largest %1$s".formatted(at.y().name()));
    return images;
  }

  private double unitFactor(int column, int first) throws BadFile {
    String from = columns.unit(column);
    String to = columns.unit(first);
    return from.isEmpty() || to.isEmpty() ? 1 : Units.between(from, to);
  }

  private double[] image(double[] values, Placement at, boolean down) {
    PointCloud cloud = layout().cloud();
    if (cloud != null) {
      return cloud.interpolate(values, at.x(), at.y());
    }
    int[] points = Objects.requireNonNull(layout().grid()).points;
    int width = at.x().count();
    double[] image = new double[points.length];
    for (int node = 0; node < points.length; node++) {
      image[down ? node : points.length - (node / width + 1) * width + node % width] =
          points[node] < 0 ? Double.NaN : values[points[node]];
    }
    return image;
  }

  private void notePlacement(List<Integer> sources, Placement at, int failed) {
    String names = sources.stream().map(columns.names()::get).collect(Collectors.joining(" and "));
    String extent =
        "with x %s and %s %s"
            .formatted(range(layout().across()), at.y().name(), range(layout().along()));
    PointGrid grid = layout().grid();
    contents.note(
        grid == null
            ? "interpolated %s from %s scattered points, %s, to a grid of %s × %s, leaving their gaps missing; this lessens the noise, so the uncertainty may be wrong"
                .formatted(names, rows.count(), extent, at.y().count(), at.x().count())
            : "put %s on a grid of %s × %s, %s; holes: %s without a point, %s flagged as failed"
                .formatted(
                    names,
                    at.y().count(),
                    at.x().count(),
                    extent,
                    grid.points.length - grid.filled(),
                    failed));
  }

  private static String range(Placement.Axis axis) {
    return "from %s to %s".formatted(Units.plain(axis.first()), Units.plain(axis.last()));
  }

  /**
   * The points that the table marks as bad; {@code measured} is a column that is 0 where a point
   * did not move.
   */
  private BitSet badPoints(int measured, boolean takesHoles, Consumer<String> notes)
      throws IOException {
    QualityColumns quality = new QualityColumns(columns.names(), habits, takesHoles);
    boolean masksByZero = conventions.zeroIsMasked() && columns.u() >= 0 && columns.v() >= 0;
    if (quality.columns().isEmpty() && !masksByZero) {
      return new BitSet();
    }
    List<Integer> needed =
        Stream.concat(Stream.of(measured, columns.u(), columns.v()), quality.columns().stream())
            .filter(column -> column >= 0)
            .distinct()
            .toList();
    double[][] marks = rows.marks(needed, quality::falseIn);
    IntFunction<double[]> column = index -> marks[needed.indexOf(index)];
    BitSet bad = quality.bad(column, QualityColumns.moved(marks[0]), notes);
    if (masksByZero) {
      int before = bad.cardinality();
      IntStream.range(0, rows.count())
          .filter(
              point ->
                  column.apply(columns.u())[point] == 0 && column.apply(columns.v())[point] == 0)
          .forEach(bad::set);
      if (bad.cardinality() > before) {
        notes.accept(
            "%s %s points whose displacement is exactly 0, as DaVis writes masked vectors"
                .formatted(QualityColumns.LEFT_OUT, bad.cardinality() - before));
      }
    }
    return bad;
  }

  private PointLayout layout() {
    return Objects.requireNonNull(fitted);
  }
}
