package org.palpate.quasistatic;

import org.palpate.fem.Mesh;

/** Where two edges meet. */
enum Corner {
  TOP_LEFT(Edge.TOP, Edge.LEFT),
  TOP_RIGHT(Edge.TOP, Edge.RIGHT),
  BOTTOM_LEFT(Edge.BOTTOM, Edge.LEFT),
  BOTTOM_RIGHT(Edge.BOTTOM, Edge.RIGHT);

  final Edge end;
  final Edge side;

  Corner(Edge end, Edge side) {
    this.end = end;
    this.side = side;
  }

  String word() {
    return end.word() + "-" + side.word();
  }

  int node(Mesh mesh) {
    return mesh.node(end == Edge.TOP ? 0 : mesh.rows(), side == Edge.LEFT ? 0 : mesh.columns());
  }
}
