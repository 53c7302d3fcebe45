package org.palpate.api;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** What specimens may look like before any is measured. */
public interface Prior extends Extension {
  /** Prepares to draw. Throws {@link InputException} when the settings cannot work together. */
  Source configure(Settings settings);

  /**
   * The numbers worth reporting about a field. This is also called with the settings stored in a
   * model, which may come from anywhere: it must neither read files nor start processes.
   */
  default List<Quantity> quantities(Settings settings, FieldSpec field) {
    return List.of();
  }

  /**
   * The values of those {@link #quantities} that the settings leave no doubt about, by name.
   * Results say that they are assumed and not inferred. It must neither read files nor start
   * processes.
   */
  default Map<String, Double> fixedQuantities(Settings settings) {
    return Map.of();
  }

  /**
   * How to make a field from named parameters, where they decide it. Like {@link #quantities}, it
   * must neither read files nor start processes.
   */
  default Optional<Painter> painter(Settings settings, FieldSpec field) {
    return Optional.empty();
  }

  /**
   * The distributions of those named parameters that are drawn directly from one. They tell a model
   * the exact bounds of its samples. Other parameters are kept within the range of the dataset.
   */
  default Map<String, Distribution> distributions(Settings settings) {
    return Map.of();
  }

  /** A configured prior. Several threads call it at once. */
  @FunctionalInterface
  interface Source extends AutoCloseable {
    /** One specimen, which depends on nothing but {@code random}. All share one field spec. */
    Draw draw(RandomGenerator random) throws IOException, InterruptedException;

    @Override
    default void close() {}
  }
}
