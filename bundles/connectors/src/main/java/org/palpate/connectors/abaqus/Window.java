package org.palpate.connectors.abaqus;

import java.util.List;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;

/**
 * Where an image's rectangle lies in the deck's space.
 *
 * @param origin its bottom left corner
 * @param scale the deck's lengths in one of the image's
 */
record Window(Point origin, Plane plane, double scale) {
  /** The deck's axes that run to the right and upward. */
  enum Plane {
    XY,
    XZ,
    YZ,
    YX,
    ZX,
    ZY;

    private Point axis(int index) {
      char letter = name().charAt(index);
      return new Point(letter == 'X' ? 1 : 0, letter == 'Y' ? 1 : 0, letter == 'Z' ? 1 : 0);
    }
  }

  static final Setting<List<Double>> ORIGIN =
      corner("origin", "The deck's x, y[, z] at the field's bottom left corner")
          .orElse(List.of(0.0, 0.0));
  static final Setting<List<Double>> SCAN_ORIGIN =
      corner("scan-origin", "The same for the scan; as origin if left out").optional();
  static final Setting<Plane> PLANE =
      Setting.choice("plane", "The deck's axes that run right and up in the images", Plane.class)
          .orElse(Plane.XY);
  static final Setting<Double> SCALE =
      Setting.number("scale", "The deck's lengths in one of the study's; 0.001 from mm to m")
          .above(0)
          .orElse(1.0);

  static Window ofField(Settings settings) {
    return at(ORIGIN, settings);
  }

  static Window ofScan(Settings settings) {
    return at(settings.find(SCAN_ORIGIN).isPresent() ? SCAN_ORIGIN : ORIGIN, settings);
  }

  /** A position of the deck as right of, above and in front of the corner. */
  Point locate(Point position) {
    return turn(position.minus(origin));
  }

  /** A displacement of the deck in the image's directions and unit. */
  Point turn(Point vector) {
    Point right = plane.axis(0);
    Point up = plane.axis(1);
    return new Point(vector.dot(right), vector.dot(up), vector.dot(right.cross(up)))
        .times(1 / scale);
  }

  /** The deck's position of a point of the image. */
  Point inDeck(double x, double y) {
    return origin.plus(plane.axis(0).times(x * scale)).plus(plane.axis(1).times(y * scale));
  }

  private static Window at(Setting<List<Double>> corner, Settings settings) {
    List<Double> origin = settings.get(corner);
    if (origin.size() < 2 || origin.size() > 3) {
      throw corner.invalid("needs two or three coordinates, not " + origin.size());
    }
    return new Window(Point.of(origin), settings.get(PLANE), settings.get(SCALE));
  }

  private static Setting<List<Double>> corner(String name, String help) {
    return Setting.of(name, help, new ValueType.ListOf<>(new ValueType.Real()));
  }
}
