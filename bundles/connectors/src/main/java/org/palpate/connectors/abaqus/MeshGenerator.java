package org.palpate.connectors.abaqus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The cards by which a deck generates regular nodes and elements. */
record MeshGenerator(Mesh mesh, String scope) {
  /** *NGEN: nodes along straight lines. */
  void nodeLines(Card card) {
    if (card.has("LINE") && !card.name("LINE").startsWith("L")) {
      throw MeshReader.unsupported(card, " along a curve");
    }
    for (Line row : card.rows()) {
      Label first = new Label(scope, row.whole(0));
      Label last = new Label(scope, row.whole(1));
      int step = row.whole(2, 1);
      int span = last.number() - first.number();
      if (step == 0 || span % step != 0) {
        throw row.invalid("the step does not lead from the first node to the last");
      }
      fill(card, row, first, last, span / step, step);
    }
  }

  /** *NFILL: nodes between the corresponding nodes of two sets. */
  void nodeFill(Card card) {
    if (card.has("SINGULAR") || card.has("TWOSTEP") || card.has("BIAS")) {
      throw MeshReader.unsupported(card, " with uneven spacing");
    }
    for (Line row : card.rows()) {
      List<Label> from = mesh.nodeSets.ordered(row.field(0), scope, row);
      List<Label> to = mesh.nodeSets.ordered(row.field(1), scope, row);
      int count = Math.min(from.size(), to.size());
      mesh.requireRoom((double) count * row.whole(2), row);
      for (int i = 0; i < count; i++) {
        fill(card, row, from.get(i), to.get(i), row.whole(2), row.whole(3, 1));
      }
    }
  }

  /** *ELGEN: copies of an element in rows and layers. */
  void elementBlocks(Card card) {
    for (Line row : card.rows()) {
      Label first = new Label(scope, row.whole(0));
      Element master = mesh.elements.get(first);
      if (master == null) {
        throw row.invalid("there is no element " + first.describe());
      }
      mesh.requireRoom((double) row.whole(1, 1) * row.whole(4, 1) * row.whole(7, 1), row);
      Map<Label, Element> block = new LinkedHashMap<>(Map.of(first, master));
      for (int field = 1; field <= 7; field += 3) {
        repeat(block, row, row.whole(field, 1), row.whole(field + 1, 1), row.whole(field + 2, 1));
      }
      mesh.elements.putAll(block);
      mesh.elementSets.add(scope, card.name("ELSET"), block.keySet());
    }
  }

  private static void repeat(
      Map<Label, Element> block, Line row, int count, int nodeStep, int step) {
    Map<Label, Element> original = new LinkedHashMap<>(block);
    for (int copy = 1; copy < count; copy++) {
      int nodeShift = copy * nodeStep;
      int shift = copy * step;
      original.forEach(
          (label, element) -> {
            List<Label> nodes = element.nodes().stream().map(node -> node.plus(nodeShift)).toList();
            block.put(label.plus(shift), new Element(element.type(), nodes, row));
          });
    }
  }

  private void fill(Card card, Line row, Label first, Label last, int intervals, int step) {
    if (intervals < 1) {
      throw row.invalid("there must be at least one interval between the end nodes");
    }
    mesh.requireRoom(intervals, row);
    Point start = mesh.position(first, row);
    Point span = mesh.position(last, row).minus(start);
    List<Label> line = new ArrayList<>(List.of(first));
    for (int i = 1; i < intervals; i++) {
      line.add(first.plus(i * step));
      mesh.nodes.put(line.get(i), start.plus(span.times((double) i / intervals)));
    }
    line.add(last);
    mesh.nodeSets.add(scope, card.name("NSET"), line);
  }
}
