package org.palpate.connectors.abaqus;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A mesh's node sets, or its element sets. */
final class Sets {
  private final String noun;
  private final Set<Label> existing;
  private final Map<String, Set<Label>> sets = new LinkedHashMap<>();
  private final Set<String> unsorted = new HashSet<>();

  /** Sets over a live view of the labels, since a generated range may have gaps. */
  Sets(String noun, Set<Label> existing) {
    this.noun = noun;
    this.existing = existing;
  }

  /** The {@link Label#qualified} names. */
  Set<String> names() {
    return sets.keySet();
  }

  /** Adds to a set, unless the name is empty. */
  void add(String scope, String name, Collection<Label> members) {
    if (!name.isEmpty()) {
      sets.computeIfAbsent(Label.qualified(scope, name), unused -> new LinkedHashSet<>())
          .addAll(members);
    }
  }

  /** The members of a set, by its qualified name; none if there is no such set. */
  List<Label> members(String name) {
    return sets.getOrDefault(name, Set.of()).stream().filter(existing::contains).toList();
  }

  /** What a set's name or a single label stands for, on a line within an instance. */
  List<Label> resolve(String entry, String scope, Line line) {
    Set<Label> members = sets.get(Label.qualified(scope, Card.key(entry)));
    if (members != null) {
      return List.copyOf(members);
    }
    return List.of(
        Label.parse(entry, scope)
            .orElseThrow(() -> line.invalid("there is no " + noun + " set named " + entry)));
  }

  /** Marks a set as UNSORTED. */
  void keepOrder(String scope, String name) {
    unsorted.add(Label.qualified(scope, name));
  }

  /** As {@link #resolve}, in Abaqus's order: by number, unless the set is UNSORTED. */
  List<Label> ordered(String entry, String scope, Line line) {
    List<Label> members = resolve(entry, scope, line);
    return unsorted.contains(Label.qualified(scope, Card.key(entry)))
        ? members
        : members.stream().sorted(Comparator.comparingInt(Label::number)).toList();
  }
}
