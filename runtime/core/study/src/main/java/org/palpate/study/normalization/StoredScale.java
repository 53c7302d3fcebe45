package org.palpate.study.normalization;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.palpate.study.encoding.AllowedValues;
import org.palpate.study.encoding.FieldScale;
import org.palpate.study.encoding.Transform;
import org.palpate.study.store.Conversions;
import org.palpate.study.store.StoredSpec;

/** The keys of a {@link FieldScale} in {@code normalization.json}. */
record StoredScale(StoredSpec spec, List<Channel> channels) {
  record Channel(
      StoredTransform transform,
      double low,
      double high,
      double floor,
      double ceiling,
      boolean floorMirrors,
      boolean ceilingMirrors,
      List<Double> values,
      boolean whole) {
    static Channel of(FieldScale.Channel c) {
      return new Channel(
          StoredTransform.of(c.transform()),
          c.low(),
          c.high(),
          c.floor().at(),
          c.ceiling().at(),
          c.floor().mirrors(),
          c.ceiling().mirrors(),
          c.allowed().listed(),
          c.allowed().whole());
    }

    FieldScale.Channel restore() {
      return new FieldScale.Channel(
          transform.restore(),
          low,
          high,
          new FieldScale.Limit(floor, floorMirrors),
          new FieldScale.Limit(ceiling, ceilingMirrors),
          new AllowedValues(values, whole));
    }
  }

  /** A {@link Transform} by its name, with the numbers that it takes. */
  record StoredTransform(String name, List<Double> numbers) {
    static StoredTransform of(Transform transform) {
      if (transform instanceof Transform.Asinh asinh) {
        return new StoredTransform("asinh", List.of(asinh.centre(), asinh.width()));
      } else if (transform instanceof Transform.Ranks ranks) {
        return new StoredTransform("ranks", ranks.values());
      }
      return new StoredTransform(transform instanceof Transform.Log ? "log" : "linear", List.of());
    }

    Transform restore() {
      if (name.equals("asinh") && numbers.size() == 2) {
        return new Transform.Asinh(numbers.get(0), numbers.get(1));
      }
      return switch (name) {
        case "linear" -> Transform.LINEAR;
        case "log" -> Transform.LOG;
        case "ranks" -> new Transform.Ranks(numbers);
        default -> throw new IllegalArgumentException("it has the unknown scale '" + name + "'");
      };
    }
  }

  static StoredScale of(FieldScale scale) {
    return new StoredScale(
        StoredSpec.of(scale.spec()), Conversions.each(scale.channels(), Channel::of));
  }

  FieldScale restore() {
    return new FieldScale(spec.restore(), Conversions.each(channels, Channel::restore));
  }

  /**
   * Up to version 3, the field's kind decided the transform, nothing was discrete, and only a
   * vector's samples were mirrored at the ends of their range.
   */
  static void fromVersion3(JsonNode scale) {
    JsonNode grid = scale.at("/spec/grid");
    boolean vector = grid.path("rows").asInt(1) == 1 && grid.path("columns").asInt(1) == 1;
    String name = scale.at("/spec/kind").asText().equals("LOG") ? "log" : "linear";
    for (JsonNode node : scale.path("channels")) {
      if (node instanceof ObjectNode channel) {
        channel.putObject("transform").put("name", name).putArray("numbers");
        channel.put("floorMirrors", vector).put("ceilingMirrors", vector);
        channel.put("whole", false).putArray("values");
      }
    }
  }
}
