package org.palpate.study.encoding;

import java.util.Arrays;
import java.util.List;

/**
 * The values that a discrete entry of x can take.
 *
 * @param listed all of them in ascending order, or none if they are not known one by one
 * @param whole true when the entry is a whole number with too many values to list
 */
public record AllowedValues(List<Double> listed, boolean whole) {
  /** Those of a continuous entry. */
  public static final AllowedValues ANY = new AllowedValues(List.of(), false);

  private static final int MOST_LISTED = 256;
  private static final int FEWEST_DRAWS = 20;

  /** Above this, single precision makes many numbers whole by rounding alone. */
  private static final double LARGEST_WHOLE = 1 << 20;

  /** Copies the list. */
  public AllowedValues {
    listed = List.copyOf(listed);
  }

  /** Finds them from the entry's value in each draw. */
  static AllowedValues of(double[] series) {
    double[] values = TransformChoice.distinct(series);
    if (series.length < FEWEST_DRAWS || values.length < 2) {
      return ANY;
    }
    int[] counts = new int[values.length];
    Arrays.stream(series).forEach(v -> counts[Math.max(0, Arrays.binarySearch(values, v))]++);
    // The share of draws whose value is unique estimates the chance of a new value (Good–Turing).
    long unique = Arrays.stream(counts).filter(count -> count == 1).count();
    if (values.length <= MOST_LISTED && unique <= series.length / 200) {
      return new AllowedValues(Arrays.stream(values).boxed().toList(), false);
    }
    return new AllowedValues(
        List.of(),
        Arrays.stream(values).allMatch(v -> v == Math.rint(v) && Math.abs(v) <= LARGEST_WHOLE));
  }

  /** True unless any value is allowed. */
  public boolean isDiscrete() {
    return whole || !listed.isEmpty();
  }

  /** The allowed value that is nearest. */
  double nearest(double value) {
    if (listed.isEmpty() || Double.isNaN(value)) {
      return whole ? Math.rint(value) : value;
    }
    Transform ranks = new Transform.Ranks(listed);
    return ranks.invert(ranks.apply(value));
  }
}
