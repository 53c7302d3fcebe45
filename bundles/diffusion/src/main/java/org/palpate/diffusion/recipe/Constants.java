package org.palpate.diffusion.recipe;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A recipe's numbers and vectors by name. A model stores them, so a new default never changes an
 * old model.
 */
public record Constants(Map<String, Double> values, Map<String, List<Float>> vectors) {
  /** No constants yet. */
  public static final Constants NONE = new Constants(Map.of(), Map.of());

  /** The name of the number of times that a sample runs the denoiser. Every recipe has it. */
  public static final String SAMPLER_STEPS = "sampler-steps";

  /** The name of an optional number. The sampler's steps are rounded to a multiple of it. */
  public static final String STEP_MULTIPLE = "sampler-step-multiple";

  /** The name of the first number of {@link #withTolerances}. */
  public static final String MOVE_TOLERANCE = "sampler-move-tolerance";

  /** The name of its second number. */
  public static final String SPREAD_TOLERANCE = "sampler-spread-tolerance";

  /** Keeps the names in order. */
  public Constants {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
    vectors = Collections.unmodifiableMap(new TreeMap<>(vectors));
  }

  /** The numbers for training that every recipe has. {@link Tuning} says what they mean. */
  public static Constants ofTraining(
      int steps, int batch, double learningRate, double weightDecay, double overfitting) {
    return NONE.with("steps", steps)
        .with("batch", batch)
        .with("learning-rate", learningRate)
        .with("weight-decay", weightDecay)
        .with("overfitting", overfitting);
  }

  /** The same with one more number, or another value for one. */
  public Constants with(String name, double value) {
    return and(new Constants(Map.of(name, value), Map.of()));
  }

  /** The same with one more vector. */
  public Constants with(String name, List<Float> vector) {
    return and(new Constants(Map.of(), Map.of(name, List.copyOf(vector))));
  }

  /**
   * The same for a sampler that draws noise only at its start. A trained model then takes the
   * fewest steps whose samples differ this little from those of {@link #SAMPLER_STEPS}.
   *
   * @param move how far a sample may move, as a share of its distance from the nearest other
   * @param spread by what share their standard deviation may change
   */
  public Constants withTolerances(double move, double spread) {
    return with(MOVE_TOLERANCE, move).with(SPREAD_TOLERANCE, spread);
  }

  /** The constants of both. Where both have one, that of {@code other} counts. */
  public Constants and(Constants other) {
    return new Constants(merged(values, other.values), merged(vectors, other.vectors));
  }

  /** A number that must be there. */
  public double get(String name) {
    Double value = values.get(name);
    if (value == null || !Double.isFinite(value)) {
      throw missing(name);
    }
    return value;
  }

  /** A count that must be there. */
  public int count(String name) {
    return (int) get(name);
  }

  /** A vector that must be there. */
  public List<Float> vector(String name) {
    List<Float> vector = vectors.get(name);
    if (vector == null) {
      throw missing(name);
    }
    return vector;
  }

  /** Refuses these constants unless they have every number that {@code needed} has. */
  public void require(Constants needed) {
    needed.values.keySet().forEach(this::get);
  }

  /** The number of steps that the sampler takes when it is asked for so many. */
  public int stepsFor(int wanted) {
    int multiple = Math.max(1, values.getOrDefault(STEP_MULTIPLE, 1.0).intValue());
    return Math.max(1, wanted / multiple) * multiple;
  }

  /** The numbers that every recipe has. */
  public Tuning tuning() {
    return new Tuning(
        count("steps"),
        count("batch"),
        get("learning-rate"),
        get("weight-decay"),
        get("overfitting"),
        count(SAMPLER_STEPS));
  }

  private static <T> Map<String, T> merged(Map<String, T> first, Map<String, T> second) {
    Map<String, T> both = new HashMap<>(first);
    both.putAll(second);
    return both;
  }

  private static IllegalArgumentException missing(String name) {
    return new IllegalArgumentException("the recipe has no constant '" + name + "'");
  }
}
