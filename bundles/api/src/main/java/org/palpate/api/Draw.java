package org.palpate.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One specimen.
 *
 * @param field the unknown x
 * @param parameters the named numbers behind it, in the prior's order
 */
public record Draw(Field field, Map<String, Double> parameters) {
  /** Copies the parameters, keeping their order. */
  public Draw {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
  }

  /** A specimen with no named parameters. */
  public Draw(Field field) {
    this(field, Map.of());
  }
}
