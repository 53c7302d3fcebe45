package org.palpate.connectors.abaqus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Grid;

class ProbesTest {
  private static final String BOX = "000 200 220 020 002 202 222 022";

  /** The corners' coordinates as digits, and the corners that each further node lies between. */
  @ParameterizedTest
  @CsvSource({
    "CPS3, 000 200 020, ''",
    "CPE6M, 000 200 020, 12 23 31",
    "CAX4RH, 000 200 220 020, ''",
    "S8R5, 000 200 220 020, 12 23 34 41",
    "C3D4, 000 200 020 002, ''",
    "C3D10, 000 200 020 002, 12 23 31 14 24 34",
    "C3D6, 000 200 020 002 202 022, ''",
    "C3D15, 000 200 020 002 202 022, 12 23 31 45 56 64 14 25 36",
    "C3D8I, " + BOX + ", ''",
    "C3D20R, " + BOX + ", 12 23 34 41 56 67 78 85 15 26 37 48"
  })
  void anElementReproducesPolynomialsOfItsOrder(String type, String corners, String edges) {
    SplittableRandom random = new SplittableRandom(1);
    boolean solid = type.startsWith("C3D");
    boolean quadratic = !edges.isEmpty();
    List<Point> nodes = new ArrayList<>();
    for (String corner : corners.split(" ", -1)) {
      Point at = Point.of(corner.chars().mapToObj(digit -> digit - 48.0).toList());
      // A quadratic element is exact only under an affine map; a linear one under any.
      Point shift =
          new Point(random.nextDouble(), random.nextDouble(), solid ? random.nextDouble() : 0);
      nodes.add(at.plus(quadratic ? new Point(at.y(), at.z(), 0).times(0.1) : shift.times(0.2)));
    }
    for (String edge : quadratic ? edges.split(" ", -1) : new String[0]) {
      nodes.add(nodes.get(edge.charAt(0) - '1').plus(nodes.get(edge.charAt(1) - '1')).times(0.5));
    }
    Mesh mesh = new Mesh();
    nodes.forEach(node -> mesh.nodes.put(new Label("", mesh.nodes.size()), node));
    Line line = new Line(Path.of("deck"), 1, "");
    mesh.elements.put(new Label("", 1), new Element(type, List.copyOf(mesh.nodes.keySet()), line));
    ToDoubleFunction<Point> polynomial =
        p ->
            1
                + p.dot(new Point(2, -3, 5))
                + (quadratic ? Math.pow(p.dot(new Point(1, 2, -4)), 2) : 0);

    Window window = new Window(new Point(0.4, 0.4, solid ? 0.3 : 0), Window.Plane.XY, 1);
    Grid grid = new Grid(10, 10, 2.25, 2.25, "", Grid.Site.NODES);
    List<Probes.Probe> probes = Probes.of(grid, window, mesh);

    assertThat(probes.get(90).weights()).isNotEmpty();
    assertThat(probes.get(9).weights()).isEmpty();
    for (int pixel = 0; pixel < probes.size(); pixel++) {
      Map<Label, Double> weights = probes.get(pixel).weights();
      double value =
          weights.keySet().stream()
              .mapToDouble(
                  node -> weights.get(node) * polynomial.applyAsDouble(mesh.nodes.get(node)))
              .sum();
      Point at = window.inDeck(grid.x(pixel % 10), grid.y(pixel / 10));
      assertThat(value)
          .isCloseTo(weights.isEmpty() ? 0 : polynomial.applyAsDouble(at), within(1e-7));
    }
  }
}
