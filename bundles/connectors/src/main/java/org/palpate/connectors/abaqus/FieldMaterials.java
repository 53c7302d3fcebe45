package org.palpate.connectors.abaqus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

/**
 * Maps the field onto elements. A material that holds {@code <field>} is copied for each value that
 * its elements take, and the sections that use it are split to match.
 */
final class FieldMaterials {
  private record Section(String scope, Map<Label, List<Point>> sites) {}

  private final List<List<Card>> blocks;
  private final FieldSampler sampler;
  private final Set<String> materials = new HashSet<>();
  private final Map<Integer, Section> sections = new HashMap<>();

  FieldMaterials(List<Card> cards, Mesh mesh, FieldSampler sampler) {
    this.blocks = Blocks.of(cards);
    this.sampler = sampler;
    blocks.stream()
        .filter(Blocks::isFieldMaterial)
        .forEach(b -> materials.add(b.get(0).name("NAME")));
    String scope = "";
    for (int i = 0; i < blocks.size(); i++) {
      Card head = blocks.get(i).get(0);
      scope = Parts.scopeAfter(head, scope);
      if (Blocks.isSection(head) && materials.contains(head.name("MATERIAL"))) {
        sections.put(i, section(head, scope, mesh));
      }
    }
  }

  /**
   * True when the deck has a material that holds the field. Refuses a field that cannot be used.
   */
  static boolean occurIn(List<Card> cards, FieldSpec field) {
    boolean found = false;
    for (List<Card> block : Blocks.of(cards)) {
      Line use =
          block.stream().flatMap(c -> Placeholders.fieldIn(c).stream()).findFirst().orElse(null);
      if (use == null) {
        continue;
      }
      if (field.grid() == null) {
        throw use.invalid(
            "<field> needs a prior that draws images; this one draws the numbers "
                + String.join(", ", field.channels()));
      }
      Card head = block.get(0);
      if (!head.is("MATERIAL")) {
        throw use.invalid("<field> differs between elements, so it may only stand in a *MATERIAL");
      }
      String name = Card.key(head.required("NAME"));
      if (cards.stream().noneMatch(c -> Blocks.isSection(c) && c.name("MATERIAL").equals(name))) {
        throw use.invalid(
            "no section has MATERIAL=" + head.required("NAME") + ", which holds <field>");
      }
      found = true;
    }
    return found;
  }

  /**
   * The deck's cards for one field.
   *
   * @param fill fills a card's placeholders, given the field's values there
   */
  List<Card> apply(Field field, BiFunction<Card, Map<String, Double>, Card> fill) {
    Map<String, Map<List<Double>, String>> copies = new HashMap<>();
    Map<Integer, List<Card>> split = new HashMap<>();
    for (int i : new TreeSet<>(sections.keySet())) {
      split.put(i, split(i, field, copies));
    }
    List<Card> cards = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      List<Card> block = split.getOrDefault(i, blocks.get(i));
      Card head = block.get(0);
      if (head.is("MATERIAL") && materials.contains(head.name("NAME"))) {
        copies
            .getOrDefault(head.name("NAME"), Map.of())
            .forEach(
                (values, name) -> {
                  cards.add(head.with("NAME", name));
                  Map<String, Double> named = Placeholders.ofField(values);
                  block.stream().skip(1).forEach(card -> cards.add(fill.apply(card, named)));
                });
      } else {
        block.forEach(card -> cards.add(fill.apply(card, Map.of())));
      }
    }
    return cards;
  }

  private Section section(Card head, String scope, Mesh mesh) {
    Map<Label, List<Point>> sites = new LinkedHashMap<>();
    for (Label label : mesh.elementSets.resolve(head.required("ELSET"), scope, head.line())) {
      Element element = mesh.elements.get(label);
      if (element != null) {
        sites.put(label, sampler.sites(label, element, mesh));
      }
    }
    if (sites.isEmpty()) {
      throw head.line().invalid("the set " + head.required("ELSET") + " holds no elements");
    }
    return new Section(scope, sites);
  }

  /** A set and a section for each value in the section at this block. Names new copies. */
  private List<Card> split(int index, Field field, Map<String, Map<List<Double>, String>> copies) {
    Section section = Objects.requireNonNull(sections.get(index));
    Map<List<Double>, List<String>> groups = new LinkedHashMap<>();
    section
        .sites()
        .forEach(
            (label, sites) ->
                groups
                    .computeIfAbsent(sampler.values(field, sites), unused -> new ArrayList<>())
                    .add(section.scope().isEmpty() ? label.describe() : "" + label.number()));
    List<Card> block = blocks.get(index);
    Card head = block.get(0);
    Map<List<Double>, String> names =
        copies.computeIfAbsent(head.name("MATERIAL"), unused -> new LinkedHashMap<>());
    List<Card> cards = new ArrayList<>();
    int count = 0;
    for (Map.Entry<List<Double>, List<String>> group : groups.entrySet()) {
      String set = "PALPATE_" + index + "_" + ++count;
      String material = names.computeIfAbsent(group.getKey(), unused -> set);
      cards.add(head.derive("*ELSET, ELSET=" + set, Card.wrap(group.getValue())));
      cards.add(head.with("ELSET", set).with("MATERIAL", material));
      cards.addAll(block.subList(1, block.size()));
    }
    return cards;
  }
}
