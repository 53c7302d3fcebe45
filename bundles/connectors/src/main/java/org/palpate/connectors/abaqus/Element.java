package org.palpate.connectors.abaqus;

import java.util.List;
import java.util.Optional;

/** An element of the mesh, with the line that defines it. */
record Element(String type, List<Label> nodes, Line line) {
  Optional<ElementShape> shape() {
    return ElementShape.of(type);
  }

  List<Label> corners() {
    return nodes.subList(0, shape().map(ElementShape::corners).orElse(nodes.size()));
  }
}
