package org.palpate.connectors.abaqus;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A position or a displacement. */
record Point(double x, double y, double z) {
  static final Point ZERO = new Point(0, 0, 0);

  /** The first three of these values; those that are missing are zero. */
  static Point of(List<Double> values) {
    double[] all = new double[3];
    Arrays.setAll(all, i -> i < values.size() ? values.get(i) : 0);
    return new Point(all[0], all[1], all[2]);
  }

  Point plus(Point other) {
    return new Point(x + other.x, y + other.y, z + other.z);
  }

  Point minus(Point other) {
    return plus(other.times(-1));
  }

  Point times(double factor) {
    return new Point(x * factor, y * factor, z * factor);
  }

  double dot(Point other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Point cross(Point other) {
    return new Point(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  String describe() {
    return String.format(Locale.ROOT, "(%.6g, %.6g, %.6g)", x, y, z);
  }
}
