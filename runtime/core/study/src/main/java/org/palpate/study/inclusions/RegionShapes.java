package org.palpate.study.inclusions;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.formats.Placement;
import org.palpate.formats.TextFiles;
import org.palpate.study.Text;
import org.palpate.study.file.Section;

/** Reads named circles, rectangles and polygons, in a scan's coordinates, from a YAML file. */
final class RegionShapes {
  private static final String BACKGROUND = "background";
  private static final Pattern SECTION =
      Pattern.compile("(?m)^\\W*(?:circle|rectangle|polygon)s?\\W*:");

  private static final Setting<List<Double>> X = coordinates("x", "its x");
  private static final Setting<List<Double>> Y = coordinates("y", "its y").optional();
  private static final Setting<List<Double>> Z = coordinates("z", "another name for y").optional();
  private static final Setting<Double> DIAMETER =
      Setting.number("diameter", "the circle's diameter").above(0);

  private static final Setting<Map<String, Settings>> CIRCLES =
      section("circles", X, Y, Z, DIAMETER);
  private static final Setting<Map<String, Settings>> RECTANGLES = section("rectangles", X, Y, Z);
  private static final Setting<Map<String, Settings>> POLYGONS = section("polygons", X, Y, Z);

  private final Path file;
  private final Placement placement;
  private final Map<String, BitSet> named = new LinkedHashMap<>();

  private RegionShapes(Path file, Placement placement) {
    this.file = file;
    this.placement = placement;
  }

  private static Setting<List<Double>> coordinates(String name, String help) {
    return Setting.of(name, help, new ValueType.ListOf<>(new ValueType.Real()));
  }

  private static Setting<Map<String, Settings>> section(String name, Setting<?>... keys) {
    return Setting.of(
            name,
            "shapes by their names",
            new ValueType.Named<>(new ValueType.Group(List.of(keys))))
        .orElse(Map.of());
  }

  /** True for a file of shapes, and false for what may be a label image. */
  static boolean areIn(Path file) {
    if (file.toString().matches("(?is).*\\.ya?ml")) {
      return true;
    }
    try {
      return SECTION.matcher(TextFiles.read(file, 1 << 20)).find();
    } catch (InputException notShortText) {
      return false;
    }
  }

  static Regions read(Path file, Placement placement) {
    return new RegionShapes(file, placement).read();
  }

  private Regions read() {
    Settings shapes = Section.ofFile(List.of(CIRCLES, RECTANGLES, POLYGONS), file);
    shapes.get(CIRCLES).forEach(this::circle);
    shapes.get(RECTANGLES).forEach(this::rectangle);
    shapes.get(POLYGONS).forEach(this::polygon);
    BitSet drawn = named.remove(BACKGROUND);
    BitSet background = drawn != null ? drawn : Points.of(placement).others(new BitSet());
    named.values().forEach(background::andNot);
    return new Regions(named, background);
  }

  private void circle(String name, Settings keys) {
    List<Point2D> centre =
        corners(name, keys, count -> count == 1, "one x and one y, for its centre");
    double radius = keys.get(DIAMETER) / 2;
    add(name, point -> point.distance(centre.get(0)) <= radius + slack());
  }

  private void rectangle(String name, Settings keys) {
    List<Point2D> ends =
        corners(name, keys, count -> count == 2, "x: [FROM, TO] and y: [FROM, TO]");
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(ends.get(0), ends.get(1));
    box.setFrame(
        box.getX() - slack(),
        box.getY() - slack(),
        box.getWidth() + 2 * slack(),
        box.getHeight() + 2 * slack());
    add(name, box::contains);
  }

  private void polygon(String name, Settings keys) {
    List<Point2D> corners =
        corners(name, keys, count -> count >= 3, "an x and a y for each of at least three corners");
    Path2D outline = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    outline.moveTo(corners.get(0).getX(), corners.get(0).getY());
    corners.forEach(corner -> outline.lineTo(corner.getX(), corner.getY()));
    outline.closePath();
    add(
        name,
        point ->
            outline.intersects(
                point.getX() - slack(), point.getY() - slack(), 2 * slack(), 2 * slack()));
  }

  /** A point on an outline belongs to the shape, whichever way its coordinates were rounded. */
  private double slack() {
    return 1e-6 * Math.abs(placement.x().step());
  }

  private List<Point2D> corners(String name, Settings keys, IntPredicate enough, String needs) {
    List<Double> x = keys.get(X);
    List<Double> y = keys.find(Y).or(() -> keys.find(Z)).orElse(List.of());
    if (x.size() != y.size() || !enough.test(x.size())) {
      throw new InputException("%s: '%s' needs %s".formatted(file, name, needs));
    }
    return IntStream.range(0, x.size())
        .<Point2D>mapToObj(i -> new Point2D.Double(x.get(i), y.get(i)))
        .toList();
  }

  private void add(String name, Predicate<Point2D> holds) {
    Points points = Points.of(placement);
    BitSet inside = new BitSet();
    for (int point = 0; point < points.size(); point++) {
      int row = points.row(point);
      int column = points.column(point);
      inside.set(
          point,
          holds.test(new Point2D.Double(placement.xAt(row, column), placement.yAt(row, column))));
    }
    if (inside.isEmpty()) {
      throw new InputException(
          "%s: '%s' holds none of the scan's points, which have %s and %s"
              .formatted(file, name, range(placement.x()), range(placement.y())));
    }
    if (named.put(name, inside) != null) {
      throw new InputException("%s: two shapes are called '%s'".formatted(file, name));
    }
    Regions.requireFew(file, named.size());
  }

  private String range(Placement.Axis axis) {
    return "%s from %s to %s %s"
        .formatted(
            axis.name(),
            Text.number(Math.min(axis.first(), axis.last())),
            Text.number(Math.max(axis.first(), axis.last())),
            placement.unit())
        .strip();
  }
}
