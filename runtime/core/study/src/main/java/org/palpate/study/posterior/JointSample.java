package org.palpate.study.posterior;

import java.io.IOException;
import java.util.Map;
import org.palpate.api.Field;

/**
 * One posterior sample.
 *
 * @param parameters the numbers that go with the field, by their keys: the prior's parameters if
 *     the network samples them, and the numbers that are inferred or known
 */
public record JointSample(Field field, Map<String, Double> parameters) {

  /** Takes samples in order. */
  @FunctionalInterface
  public interface Sink {
    void accept(JointSample sample) throws IOException;
  }
}
