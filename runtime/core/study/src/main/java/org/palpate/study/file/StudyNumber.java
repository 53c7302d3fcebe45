package org.palpate.study.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Distribution;

/**
 * A number that a study draws for each simulated scan, and that is either inferred with the field
 * or known for each scan.
 *
 * @param name what results and {@code --known} call it
 * @param key its name among a draw's parameters. For a setting, that is its key in the study.
 * @param distribution null for a parameter of the prior, which the prior draws
 * @param known true when its value comes with each scan
 */
public record StudyNumber(
    String name,
    String key,
    Owner owner,
    @Nullable Distribution distribution,
    String unit,
    boolean known) {

  /** What a number belongs to. */
  public enum Owner {
    /** It is one of the prior's named parameters. */
    PRIOR,
    /** It is a setting of the forward model. */
    FORWARD,
    /**
     * The study adds it to each draw's parameters, where a script, a command or a deck finds it.
     */
    STUDY,
    /** It is a setting of a noise model. */
    NOISE
  }

  /** The value below which this share of its draws lies. The prior's parameters have none. */
  public double quantile(double probability) {
    return Objects.requireNonNull(distribution, name).quantile(probability);
  }

  /** One value of each of these numbers, by its key. */
  public static Map<String, Double> sample(List<StudyNumber> numbers, RandomGenerator random) {
    Map<String, Double> values = new LinkedHashMap<>();
    numbers.forEach(
        number ->
            values.put(number.key, Objects.requireNonNull(number.distribution).sample(random)));
    return values;
  }

  /** False when the study gives it one value only. */
  public boolean varies() {
    return distribution == null || !distribution.isConstant();
  }

  /** The distribution as a study writes it. */
  Object notation() {
    return Objects.requireNonNull(distribution, name).notation();
  }
}
