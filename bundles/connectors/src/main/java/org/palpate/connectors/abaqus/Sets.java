package org.palpate.connectors.abaqus;

import java.util.Collection;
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
}
