package org.palpate.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Spliterator;
import java.util.TreeMap;

/**
 * One specimen.
 *
 * @param field the unknown x
 * @param parameters the named numbers behind it, in the prior's order
 * @param simulated what the forward model is given in place of {@code field}. A prior that allows
 *     for model error makes the two differ; otherwise they are the same.
 */
public record Draw(Field field, Map<String, Double> parameters, Field simulated) {
  /** Copies the parameters in their order, or by name where the map has none, as with Map.of. */
  public Draw {
    // Such a map's order differs from process to process, and the dataset must not.
    boolean ordered = parameters.entrySet().spliterator().hasCharacteristics(Spliterator.ORDERED);
    parameters =
        Collections.unmodifiableMap(
            new LinkedHashMap<>(ordered ? parameters : new TreeMap<>(parameters)));
  }

  /** A specimen that is simulated as it is. */
  public Draw(Field field, Map<String, Double> parameters) {
    this(field, parameters, field);
  }

  /** A specimen with no named parameters. */
  public Draw(Field field) {
    this(field, Map.of());
  }

  /** The specimen as a forward model receives it: its field is the simulated one. */
  public Draw asSimulated() {
    return new Draw(simulated, parameters);
  }
}
