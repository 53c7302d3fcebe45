package org.palpate.connectors.abaqus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Rewrites a deck for CalculiX, which knows neither instances nor generated meshes nor *PARAMETER.
 * The mesh is listed in full, and each instance gets its own range of numbers.
 */
final class FlatDeck {
  private final Mesh mesh;
  private final Map<String, Integer> offsets = new HashMap<>(Map.of("", 0));
  private final List<Card> flat = new ArrayList<>();

  FlatDeck(List<Card> cards, Mesh mesh) {
    this.mesh = mesh;
    Map<String, Integer> highest =
        Stream.concat(mesh.nodes.keySet().stream(), mesh.elements.keySet().stream())
            .collect(Collectors.toMap(Label::instance, Label::number, Math::max));
    int offset = highest.getOrDefault("", 0);
    for (String instance : mesh.instances.keySet()) {
      offsets.put(instance, offset);
      offset += highest.getOrDefault(instance, 0);
    }
    listMesh(cards.get(0));
    String scope = "";
    boolean turned = false;
    for (Card card : cards) {
      scope = Parts.scopeAfter(card, scope);
      if (card.is("INSTANCE")) {
        turned = card.rows().stream().anyMatch(row -> row.real(6) != 0);
      }
      if (!isDropped(card)) {
        Card plain = card.withData(card.rows()).edited(line -> line.text().replace("\"", ""));
        flat.add(scope.isEmpty() ? renumbered(plain) : qualified(plain, scope, turned));
      }
    }
  }

  List<Card> cards() {
    return List.copyOf(flat);
  }

  private static boolean isDropped(Card card) {
    return MeshReader.reads(card)
        || card.is("PART", "ENDPART", "ASSEMBLY", "ENDASSEMBLY", "ENDINSTANCE", "SYSTEM")
        || card.is("PARAMETER", "PREPRINT", "FILEFORMAT");
  }

  private void listMesh(Card start) {
    List<String> nodes = new ArrayList<>();
    mesh.nodes.forEach(
        (label, at) ->
            nodes.add(
                String.join(
                    ", ",
                    number(label),
                    Fortran.format(at.x()),
                    Fortran.format(at.y()),
                    Fortran.format(at.z()))));
    flat.add(start.derive("*NODE", nodes));
    Map<String, List<Line>> byType = new LinkedHashMap<>();
    mesh.elements.forEach(
        (label, element) -> {
          List<String> entries =
              Stream.concat(Stream.of(label), element.nodes().stream()).map(this::number).toList();
          List<Line> rows = byType.computeIfAbsent(element.type(), unused -> new ArrayList<>());
          Card.wrap(entries).forEach(row -> rows.add(element.line().with(row)));
        });
    byType.forEach(
        (type, rows) -> flat.add(Card.of(start.line().with("*ELEMENT, TYPE=" + type), rows)));
    listSets(start, "*NSET, NSET=", mesh.nodeSets);
    listSets(start, "*ELSET, ELSET=", mesh.elementSets);
  }

  private void listSets(Card start, String keywordLine, Sets sets) {
    for (String name : sets.names()) {
      List<String> members = sets.members(name).stream().map(this::number).toList();
      flat.add(start.derive(keywordLine + name, Card.wrap(members)));
    }
  }

  /** A card outside the instances, with a plain number for each such as {@code Part-1.7}. */
  private Card renumbered(Card card) {
    return card.edited(
        line ->
            line.fields().stream()
                .map(
                    field -> {
                      int start = field.indexOf('=') + 1;
                      return Label.parse(field.substring(start), "")
                          .filter(label -> mesh.instances.containsKey(label.instance()))
                          .map(label -> field.substring(0, start) + number(label))
                          .orElse(field);
                    })
                .collect(Collectors.joining(", ")));
  }

  /** A card of an instance, with the instance's name before each of its names. */
  private Card qualified(Card card, String scope, boolean turned) {
    boolean section = card.is("SOLIDSECTION", "SHELLSECTION", "MEMBRANESECTION");
    if (!section
        && !card.is("SURFACE")
        && !(card.is("ORIENTATION") && !turned && !card.has("SYSTEM"))) {
      throw card.line()
          .invalid(
              "CalculiX has no instances, and Palpate cannot move this %s out of %s: put it after *END ASSEMBLY"
                  .formatted(card.title(), scope));
    }
    Card moved = card;
    for (String parameter : List.of("ELSET", "NAME", "ORIENTATION")) {
      if (card.has(parameter)) {
        moved = moved.with(parameter, Label.qualified(scope, card.name(parameter)));
      }
    }
    if (card.is("SURFACE")) {
      moved =
          moved.withData(
              card.data().stream().map(row -> row.with(scope + "." + row.text())).toList());
      return renumbered(moved);
    }
    return moved;
  }

  private String number(Label label) {
    return Integer.toString(offsets.getOrDefault(label.instance(), 0) + label.number());
  }
}
