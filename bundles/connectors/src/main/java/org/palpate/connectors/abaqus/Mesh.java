package org.palpate.connectors.abaqus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A deck's nodes, elements and sets, with each instance in its place. */
final class Mesh {
  private static final int MOST = 5_000_000;

  final Map<Label, Point> nodes = new LinkedHashMap<>();
  final Map<Label, Element> elements = new LinkedHashMap<>();
  final Sets nodeSets = new Sets("node", nodes.keySet());
  final Sets elementSets = new Sets("element", elements.keySet());

  /** The instances' names as written, by their keys and in the deck's order. */
  final Map<String, String> instances = new LinkedHashMap<>();

  Point position(Label node, Line line) {
    Point position = nodes.get(node);
    if (position == null) {
      throw line.invalid("there is no node " + node.describe());
    }
    return position;
  }

  List<Point> positions(List<Label> labels, Line line) {
    return labels.stream().map(node -> position(node, line)).toList();
  }

  /** Refuses a line that would generate too much. */
  void requireRoom(double count, Line line) {
    if (count + Math.max(nodes.size(), elements.size()) > MOST) {
      throw line.invalid("this generates more than the 5,000,000 nodes or elements allowed");
    }
  }
}
