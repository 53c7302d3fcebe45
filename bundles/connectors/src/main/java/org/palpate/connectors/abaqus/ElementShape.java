package org.palpate.connectors.abaqus;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The shape functions of solid, shell and membrane elements, in Abaqus's order of nodes. */
enum ElementShape {
  TRIANGLE_3(2, 3, 3),
  TRIANGLE_6(2, 3, 6),
  QUAD_4(2, 4, 4),
  QUAD_8(2, 4, 8),
  TETRAHEDRON_4(3, 4, 4),
  TETRAHEDRON_10(3, 4, 10),
  WEDGE_6(3, 6, 6),
  WEDGE_15(3, 6, 15),
  BRICK_8(3, 8, 8),
  BRICK_20(3, 8, 20);

  private static final Pattern TYPE =
      Pattern.compile("(CPS|CPEG?|CG?AX|M3D|S|STRI|C3D|SC)([12]\\d|\\d).*");
  // The corners between which each further node lies.
  private static final int[][] SIMPLEX_EDGES = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
  // The natural coordinates of a quad's or a brick's nodes.
  private static final int[][] QUAD = {
    {-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {0, -1}, {1, 0}, {0, 1}, {-1, 0}
  };
  private static final int[][] BRICK = {
    {-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1},
    {-1, -1, 1}, {1, -1, 1}, {1, 1, 1}, {-1, 1, 1},
    {0, -1, -1}, {1, 0, -1}, {0, 1, -1}, {-1, 0, -1},
    {0, -1, 1}, {1, 0, 1}, {0, 1, 1}, {-1, 0, 1},
    {-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}
  };

  private final int dimension;
  private final int corners;
  private final int nodes;

  ElementShape(int dimension, int corners, int nodes) {
    this.dimension = dimension;
    this.corners = corners;
    this.nodes = nodes;
  }

  /** The shape of an element type such as CPE4RH; none for beams, springs and the like. */
  static Optional<ElementShape> of(String type) {
    Matcher matcher = TYPE.matcher(type);
    if (!matcher.matches()) {
      return Optional.empty();
    }
    int dimension = Set.of("C3D", "SC").contains(matcher.group(1)) ? 3 : 2;
    int nodes = Integer.parseInt(matcher.group(2));
    return Stream.of(values())
        .filter(shape -> shape.dimension == dimension && shape.nodes == nodes)
        .findFirst();
  }

  int dimension() {
    return dimension;
  }

  int corners() {
    return corners;
  }

  int nodes() {
    return nodes;
  }

  /** Each node's weight at these natural coordinates. */
  double[] weights(Point natural) {
    double[] weights = new double[nodes];
    Arrays.setAll(
        weights,
        node ->
            switch (this) {
              case TRIANGLE_3, TRIANGLE_6, TETRAHEDRON_4, TETRAHEDRON_10 -> simplex(node, natural);
              case QUAD_4, QUAD_8 -> box(QUAD[node], natural);
              case BRICK_8, BRICK_20 -> box(BRICK[node], natural);
              case WEDGE_6, WEDGE_15 -> wedge(node, natural);
            });
    return weights;
  }

  /** How far outside the element these natural coordinates lie; at most zero inside. */
  double excess(Point at) {
    double beyondFaces = Math.abs(at.z()) - 1;
    return switch (this) {
      case TRIANGLE_3, TRIANGLE_6, TETRAHEDRON_4, TETRAHEDRON_10 -> -least(shares(at, dimension));
      case WEDGE_6, WEDGE_15 -> Math.max(-least(shares(at, 2)), beyondFaces);
      case QUAD_4, QUAD_8, BRICK_8, BRICK_20 ->
          Math.max(Math.max(Math.abs(at.x()), Math.abs(at.y())) - 1, beyondFaces);
    };
  }

  private double simplex(int node, Point at) {
    double[] share = shares(at, dimension);
    if (node >= corners) {
      int[] edge = SIMPLEX_EDGES[node - corners];
      return 4 * share[edge[0]] * share[edge[1]];
    }
    return nodes == corners ? share[node] : share[node] * (2 * share[node] - 1);
  }

  private double box(int[] node, Point at) {
    double[] natural = {at.x(), at.y(), at.z()};
    double weight = 1;
    double serendipity = 1 - dimension;
    boolean corner = true;
    for (int axis = 0; axis < dimension; axis++) {
      double along = natural[axis];
      weight *= node[axis] == 0 ? 1 - along * along : (1 + node[axis] * along) / 2;
      serendipity += node[axis] * along;
      corner &= node[axis] != 0;
    }
    return corner && nodes > corners ? weight * serendipity : weight;
  }

  private double wedge(int node, Point at) {
    double[] share = shares(at, 2);
    double own = share[node % 3];
    double level = (1 + (node % 6 < 3 ? -at.z() : at.z())) / 2;
    double bulge = 1 - at.z() * at.z();
    if (node < corners) {
      return nodes == corners ? own * level : own * ((2 * own - 1) * level - bulge / 2);
    }
    return node < 12 ? 4 * own * share[(node + 1) % 3] * level : own * bulge;
  }

  /** Barycentric coordinates. */
  private static double[] shares(Point at, int dimension) {
    return dimension == 2
        ? new double[] {1 - at.x() - at.y(), at.x(), at.y()}
        : new double[] {1 - at.x() - at.y() - at.z(), at.x(), at.y(), at.z()};
  }

  private static double least(double[] values) {
    return Arrays.stream(values).min().orElseThrow();
  }
}
