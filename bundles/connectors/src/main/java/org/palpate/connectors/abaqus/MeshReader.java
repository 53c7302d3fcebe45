package org.palpate.connectors.abaqus;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.palpate.api.InputException;

/** Reads the mesh of a deck whose parts are {@link Parts#inlined}. */
final class MeshReader {
  // Types that end in P or V have further nodes, or a varying number.
  private static final Pattern NODES_IN_NAME = Pattern.compile("[A-Z]+[123]D(\\d\\d?)[A-OQ-U]*");

  private final Mesh mesh = new Mesh();
  private String scope = "";
  private UnaryOperator<Point> placement = UnaryOperator.identity();

  private MeshReader() {}

  static Mesh read(List<Card> cards) {
    MeshReader reader = new MeshReader();
    cards.forEach(reader::take);
    Mesh mesh = reader.mesh;
    for (Element element : mesh.elements.values()) {
      if (element.shape().isPresent()) {
        element.nodes().forEach(node -> mesh.position(node, element.line()));
      }
    }
    return mesh;
  }

  /** True for a card that the mesh is made from. */
  static boolean reads(Card card) {
    return card.is("NODE", "ELEMENT", "NSET", "ELSET", "NGEN", "NFILL", "ELGEN", "INSTANCE");
  }

  private void take(Card card) {
    scope = Parts.scopeAfter(card, scope);
    switch (card.keyword()) {
      case "INSTANCE" -> {
        if (mesh.instances.put(scope, card.required("NAME")) != null) {
          throw card.line().invalid("there already is an instance named " + card.required("NAME"));
        }
        placement = placement(card);
      }
      case "ENDINSTANCE" -> placement = UnaryOperator.identity();
      case "NODE" -> mesh.nodeSets.add(scope, card.name("NSET"), nodes(card));
      case "ELEMENT" -> mesh.elementSets.add(scope, card.name("ELSET"), elements(card));
      case "NSET" -> set(card, mesh.nodeSets);
      case "ELSET" -> set(card, mesh.elementSets);
      case "NGEN" -> new MeshGenerator(mesh, scope).nodeLines(card);
      case "NFILL" -> new MeshGenerator(mesh, scope).nodeFill(card);
      case "ELGEN" -> new MeshGenerator(mesh, scope).elementBlocks(card);
      case "SYSTEM", "NCOPY", "ELCOPY", "NMAP", "IMPORT", "SYMMETRICMODELGENERATION" -> {
        // Abaqus/CAE writes a bare *SYSTEM, which changes nothing.
        if (!card.is("SYSTEM") || !card.rows().isEmpty()) {
          throw unsupported(card, "");
        }
      }
      default -> {}
    }
  }

  static InputException unsupported(Card card, String detail) {
    return card.line()
        .invalid(
            "Palpate cannot follow %s%s: import the deck into Abaqus/CAE and write it out again"
                .formatted(card.title(), detail));
  }

  /** An instance is first moved, and then turned about the axis from one point to another. */
  private static UnaryOperator<Point> placement(Card card) {
    UnaryOperator<Point> placement = UnaryOperator.identity();
    for (Line row : card.rows()) {
      UnaryOperator<Point> before = placement;
      UnaryOperator<Point> next = isRotation(row) ? rotation(row) : row.point(0)::plus;
      placement = point -> next.apply(before.apply(point));
    }
    return placement;
  }

  /** It has seven fields, of which those that are zero may be empty. */
  private static boolean isRotation(Line row) {
    return row.fields().stream().skip(3).anyMatch(field -> !field.isEmpty());
  }

  private static UnaryOperator<Point> rotation(Line row) {
    Point pivot = row.point(0);
    Point along = row.point(3).minus(pivot);
    if (along.length() == 0) {
      throw row.invalid("the two points of the rotation's axis are the same");
    }
    Point axis = along.times(1 / along.length());
    double angle = Math.toRadians(row.real(6));
    return point -> {
      Point arm = point.minus(pivot);
      Point axial = axis.times(axis.dot(arm));
      return pivot
          .plus(axial)
          .plus(arm.minus(axial).times(Math.cos(angle)))
          .plus(axis.cross(arm).times(Math.sin(angle)));
    };
  }

  private List<Label> nodes(Card card) {
    if (card.has("SYSTEM") && !card.name("SYSTEM").startsWith("R")) {
      throw unsupported(card, " with SYSTEM=" + card.name("SYSTEM"));
    }
    List<Label> labels = new ArrayList<>();
    for (Line row : card.rows()) {
      Label label = new Label(scope, row.whole(0));
      mesh.nodes.put(label, placement.apply(row.point(1)));
      labels.add(label);
    }
    return labels;
  }

  private List<Label> elements(Card card) {
    String type = Card.key(card.required("TYPE"));
    int expected = ElementShape.of(type).map(ElementShape::nodes).orElse(0);
    List<Label> labels = new ArrayList<>();
    Iterator<Line> rows = card.rows().iterator();
    while (rows.hasNext()) {
      Line first = rows.next();
      Label label = new Label(scope, first.whole(0));
      List<Label> nodes = new ArrayList<>(nodesOn(first, 1));
      for (Line row = first; rows.hasNext() && continues(row, type, nodes.size()); ) {
        row = rows.next();
        nodes.addAll(nodesOn(row, 0));
      }
      if (expected > 0 && nodes.size() != expected) {
        throw first.invalid(
            "a " + type + " element has " + expected + " nodes, not " + nodes.size());
      }
      mesh.elements.put(label, new Element(type, List.copyOf(nodes), first));
      labels.add(label);
    }
    return labels;
  }

  /** Meshers put a comma after whole elements too, so the count decides where it is known. */
  private static boolean continues(Line row, String type, int found) {
    boolean comma = row.text().endsWith(",");
    return ElementShape.of(type)
        .map(shape -> found < shape.nodes() && (comma || found >= 7))
        .orElse(comma && found < nodesByName(type, found));
  }

  /** The count in a name such as COH3D8. For other types, a line of seven nodes or more goes on. */
  private static int nodesByName(String type, int found) {
    Matcher count = NODES_IN_NAME.matcher(type);
    if (count.matches()) {
      return Integer.parseInt(count.group(1));
    }
    return found >= 7 ? Integer.MAX_VALUE : 0;
  }

  private List<Label> nodesOn(Line row, int skipped) {
    return row.entries().stream()
        .skip(skipped)
        .map(
            entry ->
                Label.parse(entry, scope)
                    .orElseThrow(() -> row.invalid("expected a node, but found '" + entry + "'")))
        .toList();
  }

  private void set(Card card, Sets sets) {
    String home = card.has("INSTANCE") ? card.name("INSTANCE") : scope;
    if (!home.isEmpty() && !mesh.instances.containsKey(home)) {
      throw card.line().invalid("there is no instance named " + card.required("INSTANCE"));
    }
    List<Label> members = new ArrayList<>();
    if (card.is("NSET") && card.has("ELSET")) {
      mesh.elementSets.resolve(card.required("ELSET"), home, card.line()).stream()
          .map(mesh.elements::get)
          .filter(Objects::nonNull)
          .forEach(element -> members.addAll(element.nodes()));
    }
    for (Line row : card.rows()) {
      if (card.has("GENERATE")) {
        members.addAll(range(row, home));
      } else {
        row.entries().forEach(entry -> members.addAll(listed(entry, sets, home, row)));
      }
    }
    String name = Card.key(card.required(card.keyword()));
    sets.add(scope, name, members);
    if (card.has("UNSORTED")) {
      sets.keepOrder(scope, name);
    }
  }

  /** A number in a set's list is a node or an element, even if a set has that name. */
  private List<Label> listed(String entry, Sets sets, String home, Line row) {
    if (Fortran.isLabel(entry)) {
      return List.of(new Label(home, Integer.parseInt(entry)));
    }
    List<Label> members = sets.resolve(entry, home, row);
    for (Label member : members) {
      if (!member.instance().isEmpty() && !mesh.instances.containsKey(member.instance())) {
        throw row.invalid("'" + entry + "' is no number, no set and nothing of an instance");
      }
    }
    return members;
  }

  private List<Label> range(Line row, String home) {
    int first = row.whole(0);
    int last = row.whole(1);
    int step = row.whole(2, 1);
    if (step < 1 || last < first) {
      throw row.invalid(
          "GENERATE needs a first number, a last that is no less, and a step above 0");
    }
    mesh.requireRoom((double) (last - first) / step, row);
    return IntStream.iterate(first, n -> n <= last, n -> n + step)
        .mapToObj(n -> new Label(home, n))
        .toList();
  }
}
