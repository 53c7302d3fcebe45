package org.palpate.priors;

import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.palpate.api.Field;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Settings;

/** Makes fields look like posterior samples, and measures them. */
final class Measures {
  private Measures() {}

  static Map<String, Double> of(Prior prior, Settings settings, Field field) {
    return prior.quantities(settings, field.spec()).stream()
        .collect(Collectors.toMap(Quantity::name, each -> each.measure().applyAsDouble(field)));
  }

  /** Averages over 3 × 3 pixels and adds noise. */
  static Field degraded(Field field, double noise, RandomGenerator random) {
    int rows = field.spec().rows();
    int columns = field.spec().columns();
    return Field.generate(
        field.spec(),
        i -> {
          double sum = 0;
          for (int k = 0; k < 9; k++) {
            int row = Math.max(0, Math.min(rows - 1, i / columns + k / 3 - 1));
            int column = Math.max(0, Math.min(columns - 1, i % columns + k % 3 - 1));
            sum += field.get(0, row, column);
          }
          return sum / 9 + noise * random.nextGaussian();
        });
  }
}
