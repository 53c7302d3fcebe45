package org.palpate.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The range that a setting's numbers must lie in. */
public record Limits(double low, boolean lowAllowed, double high, boolean highAllowed) {
  /** Any finite number. */
  public static final Limits NONE =
      new Limits(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);

  /** True when the value is in range. */
  public boolean contains(double value) {
    return (lowAllowed ? value >= low : value > low)
        && (highAllowed ? value <= high : value < high);
  }

  /** The range in words, such as "above 0 and at most 1"; empty when there is none. */
  public String describe() {
    List<String> parts = new ArrayList<>();
    if (Double.isFinite(low)) {
      parts.add((lowAllowed ? "at least " : "above ") + plain(low));
    }
    if (Double.isFinite(high)) {
      parts.add((highAllowed ? "at most " : "below ") + plain(high));
    }
    return String.join(" and ", parts);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
