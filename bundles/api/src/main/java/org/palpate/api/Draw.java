package org.palpate.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One specimen.
 *
 * @param field the unknown x
 * @param parameters the named numbers behind it, in the prior's order
 * @param simulated what the forward model is given in place of {@code field}. A prior that allows
 *     for model error makes the two differ; otherwise they are the same.
 */
public record Draw(Field field, Map<String, Double> parameters, Field simulated) {
  /** Copies the parameters, keeping their order. */
  public Draw {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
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
