package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.palpate.api.NumericArray;
import org.palpate.formats.WholeFiles;

/**
 * A full grid of points with y downward, from which changed copies of a scan are made. It reads its
 * few known files by itself, so that a fault of Palpate's reader cannot cancel out.
 *
 * @param points in the order of a result's maps: by y, and then by x
 * @param axialOnly true if only v was measured
 */
record PointScan(List<Point> points, String unit, boolean axialOnly) {
  /** The label is that of the point's region. It stays with the point through every change. */
  record Point(double x, double y, double u, double v, double label) {
    Point moving(double newU, double newV) {
      return new Point(x, y, newU, newV, label);
    }
  }

  PointScan {
    points =
        points.stream()
            .sorted(Comparator.comparingDouble(Point::y).thenComparingDouble(Point::x))
            .toList();
  }

  /** The first columns are x, y, u and v, or x, y and v; lines of words are left out. */
  static PointScan read(Path file, String unit, boolean axialOnly) throws IOException {
    List<Point> points = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      if (line.matches("[-\\d].*")) {
        double[] cells =
            Arrays.stream(line.split("[,;]", -1))
                .limit(axialOnly ? 3 : 4)
                .mapToDouble(Double::parseDouble)
                .toArray();
        points.add(
            new Point(cells[0], cells[1], axialOnly ? 0 : cells[2], cells[cells.length - 1], 0));
      }
    }
    return new PointScan(points, unit, axialOnly);
  }

  Path write(Path file) throws IOException {
    String header = axialOnly ? "x [@],z [@],uz [@]" : "x [@],y [@],u [@],v [@]";
    StringBuilder text = new StringBuilder("# y down\n" + header.replace("@", unit) + "\n");
    for (Point point : points) {
      text.append(point.x).append(',').append(point.y).append(',');
      text.append(axialOnly ? "" : (float) point.u + ",").append((float) point.v).append('\n');
    }
    WholeFiles.write(file, text.toString());
    return file;
  }

  int columns() {
    double top = points.get(0).y;
    return (int) points.stream().takeWhile(point -> point.y == top).count();
  }

  int rows() {
    return points.size() / columns();
  }

  /** The distance between neighbours in a row. */
  double spacing() {
    return points.get(1).x - points.get(0).x;
  }

  NumericArray labels() {
    return new NumericArray(
        new int[] {rows(), columns()}, points.stream().mapToDouble(Point::label).toArray());
  }

  PointScan labelled(double[] labels) {
    return byIndex(
        i -> {
          Point p = points.get(i);
          return new Point(p.x, p.y, p.u, p.v, labels[i]);
        });
  }

  PointScan transposed() {
    return map(p -> new Point(p.y, p.x, p.v, p.u, p.label));
  }

  /** Left and right change places. */
  PointScan mirrored() {
    double sum = first().x + last().x;
    return map(p -> new Point(sum - p.x, p.y, -p.u, p.v, p.label));
  }

  /** The deformed body is turned rigidly about the scan's centre. */
  PointScan turned(double degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    return map(
        p -> {
          double x = p.x - (first().x + last().x) / 2;
          double y = p.y - (first().y + last().y) / 2;
          return p.moving(
              cos * (x + p.u) - sin * (y + p.v) - x, sin * (x + p.u) + cos * (y + p.v) - y);
        });
  }

  /** The deformed body is shifted by so many cells. */
  PointScan shifted(double across, double down) {
    return map(p -> p.moving(p.u + across * spacing(), p.v + down * spacing()));
  }

  PointScan inUnit(String newUnit, double factor) {
    PointScan scaled =
        map(p -> new Point(factor * p.x, factor * p.y, factor * p.u, factor * p.v, p.label));
    return new PointScan(scaled.points, newUnit, axialOnly);
  }

  /** The largest square at the top left, interpolated linearly to so many points a side. */
  PointScan square(int side) {
    int columns = columns();
    int cells = Math.min(rows(), columns) - 1;
    List<Point> square = new ArrayList<>();
    for (int i = 0; i < side * side; i++) {
      int newRow = i / side;
      double row = (double) newRow * cells / (side - 1);
      double column = (double) (i % side) * cells / (side - 1);
      int top = Math.min((int) row, cells - 1);
      int left = Math.min((int) column, cells - 1);
      double u = 0;
      double v = 0;
      for (int r = top; r <= top + 1; r++) {
        for (int c = left; c <= left + 1; c++) {
          double weight = (1 - Math.abs(row - r)) * (1 - Math.abs(column - c));
          u += weight * points.get(r * columns + c).u;
          v += weight * points.get(r * columns + c).v;
        }
      }
      square.add(new Point(column * spacing(), row * spacing(), u, v, 0));
    }
    return new PointScan(square, unit, axialOnly);
  }

  /** Point i gets the displacement of point {@code order[i]}. */
  PointScan reordered(int[] order) {
    return byIndex(i -> points.get(i).moving(points.get(order[i]).u, points.get(order[i]).v));
  }

  PointScan map(UnaryOperator<Point> change) {
    return byIndex(i -> change.apply(points.get(i)));
  }

  private PointScan byIndex(IntFunction<Point> point) {
    return new PointScan(
        IntStream.range(0, points.size()).mapToObj(point).toList(), unit, axialOnly);
  }

  private Point first() {
    return points.get(0);
  }

  private Point last() {
    return points.get(points.size() - 1);
  }
}
