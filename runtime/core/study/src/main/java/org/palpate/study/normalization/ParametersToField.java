package org.palpate.study.normalization;

import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.palpate.api.Field;
import org.palpate.api.Painter;
import org.palpate.study.encoding.FieldScale;

/**
 * The parameters that a network samples on its way to a field.
 *
 * @param constants those that never vary
 */
public record ParametersToField(FieldScale parameters, Map<String, Double> constants) {
  /** The field of one sampled vector. */
  public Field paint(Painter painter, Field drawn, RandomGenerator random) {
    Map<String, Double> all = new HashMap<>(constants);
    for (int i = 0; i < drawn.size(); i++) {
      all.put(drawn.spec().channels().get(i), drawn.get(i));
    }
    return painter.paint().apply(all, random);
  }
}
