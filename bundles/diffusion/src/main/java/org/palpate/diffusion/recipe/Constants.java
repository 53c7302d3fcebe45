package org.palpate.diffusion.recipe;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** A recipe's numbers by name. A model stores them, so a new default never changes an old model. */
public record Constants(Map<String, Double> values) {
  /** No numbers yet. */
  public static final Constants NONE = new Constants(Map.of());

  /** Keeps the names in order. */
  public Constants {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /** The same with one more number, or another value for one. */
  public Constants with(String name, double value) {
    return and(new Constants(Map.of(name, value)));
  }

  /** The numbers of both; where both have one, that of {@code other}. */
  public Constants and(Constants other) {
    Map<String, Double> both = new HashMap<>(values);
    both.putAll(other.values);
    return new Constants(both);
  }

  /** A number that must be there. */
  public double get(String name) {
    Double value = values.get(name);
    if (value == null || !Double.isFinite(value)) {
      throw new IllegalArgumentException("the recipe has no constant '" + name + "'");
    }
    return value;
  }

  /** A count that must be there. */
  public int count(String name) {
    return (int) get(name);
  }

  /** Refuses these numbers unless they have every name that {@code needed} has. */
  public void require(Constants needed) {
    needed.values.keySet().forEach(this::get);
  }

  /** The numbers behind {@link #tuning}, and the number of pairs in a training step. */
  public static Constants ofTraining(
      int steps, int batch, double learningRate, double weightDecay, double overfitting) {
    return NONE.with("steps", steps)
        .with("batch", batch)
        .with("learning-rate", learningRate)
        .with("weight-decay", weightDecay)
        .with("overfitting", overfitting);
  }

  /** How to train, from the numbers of {@link #ofTraining}. */
  public Tuning tuning(Tuning.Update update) {
    return new Tuning(
        update, count("steps"), get("learning-rate"), get("weight-decay"), get("overfitting"));
  }
}
