package org.palpate.study.dataset;

import java.util.Optional;
import java.util.stream.IntStream;
import org.palpate.api.Medians;
import org.palpate.study.Text;
import org.palpate.study.file.Study;

/** Warns where noise is a share of the largest measurement, and most are far smaller than that. */
public final class RelativeNoise {
  private static final double LOPSIDED = 30;
  private static final int MOST_PAIRS = 2000;

  private RelativeNoise() {}

  /** The warning, if the study needs it. */
  public static Optional<String> warning(Study study, Dataset pairs, double largest) {
    if (study.noiseIdentity().values().keySet().stream().noneMatch(k -> k.endsWith(".relative"))) {
      return Optional.empty();
    }
    double usual =
        Medians.of(
            IntStream.range(0, Math.min(MOST_PAIRS, pairs.count()))
                .mapToDouble(pair -> Scanner.largest(pairs.y(pair)))
                .toArray());
    return largest <= LOPSIDED * usual
        ? Optional.empty()
        : Optional.of(
            "The noise level `relative` is a share of the largest measurement, %s, but half of the measurements stay below %s. The noise will hide those. Give `sigma`, or use `multiplicative` noise for a share of each value."
                .formatted(Text.number(largest), Text.number(usual)));
  }
}
