package org.palpate.api;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;

/**
 * Makes a field from a prior's named parameters, for {@code infer: field-from-parameters}. Several
 * threads call it at once.
 *
 * @param parameters the names, among those of a {@link Draw}, that decide the simulated field
 * @param paint from their values to the field. What no scan can tell, such as a model error, it
 *     draws afresh from the generator.
 */
public record Painter(
    List<String> parameters, BiFunction<Map<String, Double>, RandomGenerator, Field> paint) {
  /** Copies the list. */
  public Painter {
    parameters = List.copyOf(parameters);
  }

  /** One of the values that {@code paint} is given. */
  public static double value(Map<String, Double> parameters, String name) {
    return Objects.requireNonNull(parameters.get(name), name);
  }
}
