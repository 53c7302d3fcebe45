package org.palpate.sbitasks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.palpate.api.Augmentation;
import org.palpate.api.Augmentation.Variant;
import org.palpate.api.Field;

/**
 * The reflections of θ and the data that leave a task's simulator as it is. They give further pairs
 * only if they leave the prior as it is too.
 */
final class Reflections {
  private Reflections() {}

  /** The given pairs, in every combination of the task's reflections. */
  static Augmentation added(Task task, Augmentation given) {
    List<Variant> all = new ArrayList<>(given.variants());
    for (Variant reflection : of(task)) {
      for (Variant earlier : List.copyOf(all)) {
        all.add(
            new Variant(
                theta -> reflection.field().apply(earlier.field().apply(theta)),
                data -> reflection.scan().apply(earlier.scan().apply(data))));
      }
      all.add(reflection);
    }
    return new Augmentation(given.scan(), all);
  }

  private static List<Variant> of(Task task) {
    return switch (task) {
      case TWO_MOONS ->
          List.of(
              new Variant(taking(-2, -1), taking(1, 2)), new Variant(taking(2, 1), taking(1, -2)));
      case GAUSSIAN_MIXTURE ->
          List.of(alike(taking(-1, 2)), alike(taking(1, -2)), alike(taking(2, 1)));
      case GAUSSIAN_LINEAR ->
          List.of(alike(taking(IntStream.rangeClosed(1, 10).map(i -> -i).toArray())));
      case SLCP ->
          List.of(
              new Variant(taking(-1, 2, 3, 4, -5), taking(-1, 2, -3, 4, -5, 6, -7, 8)),
              new Variant(taking(1, -2, 3, 4, -5), taking(1, -2, 3, -4, 5, -6, 7, -8)),
              new Variant(taking(2, 1, 4, 3, 5), taking(2, 1, 4, 3, 6, 5, 8, 7)));
    };
  }

  private static Variant alike(UnaryOperator<Field> change) {
    return new Variant(change, change);
  }

  /** Takes the entries at these places, counted from 1. A negative place also reverses the sign. */
  private static UnaryOperator<Field> taking(int... places) {
    return vector ->
        Field.generate(
            vector.spec(), i -> Integer.signum(places[i]) * vector.get(Math.abs(places[i]) - 1));
  }
}
