package org.palpate.study.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;

/** Applies {@code --set key.path=value} to a study's tree. */
final class Overrides {
  private static final Map<String, String> REPLACES =
      Map.of("train.steps", "train.minutes", "train.minutes", "train.steps");

  private Overrides() {}

  static Node.Mapping apply(Node.Mapping study, List<String> assignments) {
    Node result = study;
    for (String assignment : assignments) {
      String place = "--set " + assignment;
      String[] sides = assignment.split("=", 2);
      if (sides.length < 2 || !sides[0].matches("[^.\\s]+(\\.[^.\\s]+)*") || sides[1].isBlank()) {
        throw new InputException(place + ": expected KEY=VALUE, such as noise.relative=0.1");
      }
      String rival = REPLACES.get(sides[0]);
      if (rival != null && assignments.stream().noneMatch(a -> a.startsWith(rival + "="))) {
        result = set(result, List.of(rival.split("\\.")), null, place);
      }
      result = set(result, List.of(sides[0].split("\\.")), Yaml.parseValue(sides[1], place), place);
    }
    return result.asMapping("the study");
  }

  private static Node set(Node node, List<String> path, @Nullable Node value, String place) {
    String key = path.get(0);
    List<String> rest = path.subList(1, path.size());
    if (node instanceof Node.Sequence list) {
      List<Node> items = new ArrayList<>(list.items());
      boolean numbered = key.matches("\\d{1,6}");
      int index = numbered ? Integer.parseInt(key) : onlyItemWith(key, items);
      if (index < 0 || index >= items.size()) {
        throw new InputException(
            "%s: that is a list of %d; name an item by its number from 0, as in noise.0.relative"
                .formatted(place, items.size()));
      }
      if (!numbered || !rest.isEmpty()) {
        items.set(index, set(items.get(index), numbered ? rest : path, value, place));
      } else if (value == null) {
        items.remove(index);
      } else {
        items.set(index, value);
      }
      return new Node.Sequence(list.place(), items);
    }
    Node.Mapping section =
        node instanceof Node.Mapping mapping ? mapping : new Node.Mapping(place, Map.of());
    if (rest.isEmpty()) {
      return section.with(key, value);
    }
    Node child = section.entries().getOrDefault(key, new Node.Mapping(place, Map.of()));
    return section.with(key, set(child, rest, value, place));
  }

  private static int onlyItemWith(String key, List<Node> items) {
    int[] having =
        IntStream.range(0, items.size())
            .filter(i -> items.get(i) instanceof Node.Mapping m && m.entries().containsKey(key))
            .toArray();
    return items.size() == 1 ? 0 : having.length == 1 ? having[0] : -1;
  }
}
