package org.palpate.connectors.abaqus;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Grid;

/** Finds each pixel of the scan in the undeformed mesh. */
final class Probes {
  /** One point of the scan, as weights on nodes; it has none outside the mesh. */
  record Probe(Map<Label, Double> weights) {}

  // In natural coordinates: decks round their nodes, so a pixel on an edge may be just outside.
  private static final double TOLERANCE = 2e-3;
  private static final double STEP = 1e-3;
  private static final Point OUT_OF_PLANE = new Point(0, 0, 1);

  private final Grid grid;
  private final Probe[] probes;
  private final double[] excesses;

  private Probes(Grid grid) {
    this.grid = grid;
    probes = new Probe[grid.pixels()];
    excesses = new double[grid.pixels()];
    Arrays.fill(probes, new Probe(Map.of()));
    Arrays.fill(excesses, TOLERANCE);
  }

  /** A probe for each pixel, row by row. */
  static List<Probe> of(Grid grid, Window window, Mesh mesh) {
    Probes found = new Probes(grid);
    for (Element element : mesh.elements.values()) {
      element
          .shape()
          .ifPresent(
              shape ->
                  found.cover(
                      shape,
                      element.nodes(),
                      mesh.positions(element.nodes(), element.line()).stream()
                          .map(window::locate)
                          .toList()));
    }
    return List.of(found.probes);
  }

  private void cover(ElementShape shape, List<Label> labels, List<Point> nodes) {
    DoubleSummaryStatistics x = nodes.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics y = nodes.stream().mapToDouble(Point::y).summaryStatistics();
    DoubleSummaryStatistics z = nodes.stream().mapToDouble(Point::z).summaryStatistics();
    double size = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
    // A curved edge bulges past its nodes.
    double margin = size * (shape.nodes() > shape.corners() ? 0.25 : 2 * TOLERANCE);
    if (z.getMin() > margin || z.getMax() < -margin) {
      return;
    }
    int left =
        (int) Math.max(0, Math.ceil((x.getMin() - margin - grid.x(0)) / grid.columnSpacing()));
    int top = (int) Math.max(0, Math.ceil((grid.y(0) - y.getMax() - margin) / grid.rowSpacing()));
    for (int row = top; row < grid.rows() && grid.y(row) >= y.getMin() - margin; row++) {
      for (int column = left;
          column < grid.columns() && grid.x(column) <= x.getMax() + margin;
          column++) {
        int pixel = row * grid.columns() + column;
        if (excesses[pixel] <= 0) {
          continue;
        }
        Point natural = invert(shape, nodes, new Point(grid.x(column), grid.y(row), 0), size);
        if (natural != null && shape.excess(natural) < excesses[pixel]) {
          excesses[pixel] = shape.excess(natural);
          probes[pixel] = probe(labels, shape.weights(natural));
        }
      }
    }
  }

  private static Probe probe(List<Label> labels, double[] weights) {
    Map<Label, Double> byNode = new LinkedHashMap<>();
    for (int i = 0; i < weights.length; i++) {
      if (Math.abs(weights[i]) > 1e-10) {
        byNode.merge(labels.get(i), weights[i], Double::sum);
      }
    }
    return new Probe(byNode);
  }

  /** The natural coordinates of a point, by Newton's method; null where that fails. */
  private static @Nullable Point invert(
      ElementShape shape, List<Point> nodes, Point target, double size) {
    boolean flat = shape.dimension() == 2;
    Point natural = new Point(0.25, 0.25, flat ? 0 : 0.25);
    for (int iteration = 0; iteration < 40; iteration++) {
      Point miss = target.minus(position(shape, nodes, natural));
      if (Math.hypot(Math.hypot(miss.x(), miss.y()), flat ? 0 : miss.z()) <= 1e-10 * size) {
        return Math.abs(miss.z()) <= TOLERANCE * size ? natural : null;
      }
      Point a = slope(shape, nodes, natural, new Point(STEP, 0, 0));
      Point b = slope(shape, nodes, natural, new Point(0, STEP, 0));
      Point c = flat ? OUT_OF_PLANE : slope(shape, nodes, natural, new Point(0, 0, STEP));
      // Cramer's rule.
      Point step =
          new Point(miss.dot(b.cross(c)), miss.dot(c.cross(a)), flat ? 0 : miss.dot(a.cross(b)));
      natural = natural.plus(step.times(1 / a.dot(b.cross(c))));
      if (!(natural.length() < 100)) {
        break;
      }
    }
    return null;
  }

  /** A central difference, which is exact since no shape function is more than quadratic. */
  private static Point slope(ElementShape shape, List<Point> nodes, Point natural, Point step) {
    return position(shape, nodes, natural.plus(step))
        .minus(position(shape, nodes, natural.minus(step)))
        .times(0.5 / STEP);
  }

  private static Point position(ElementShape shape, List<Point> nodes, Point natural) {
    double[] weights = shape.weights(natural);
    Point position = Point.ZERO;
    for (int i = 0; i < weights.length; i++) {
      position = position.plus(nodes.get(i).times(weights[i]));
    }
    return position;
  }
}
