package org.palpate.diagnostics.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IntervalCorrectionTest {
  private static List<IntervalCorrection.Case> cases(
      double bias, double width, DoubleUnaryOperator measure) {
    RandomGenerator random = new SplittableRandom(1);
    return Stream.generate(
            () -> {
              double centre = 3 * random.nextGaussian();
              double sd = random.nextDouble(0.5, 2);
              return new IntervalCorrection.Case(
                  measure.applyAsDouble(random.nextGaussian(centre, sd)),
                  DoubleStream.generate(() -> random.nextGaussian(centre + bias, width * sd))
                      .limit(12)
                      .map(measure)
                      .toArray());
            })
        .limit(4000)
        .toList();
  }

  @Test
  void findsTheBiasAndTheMissingWidth() {
    IntervalCorrection correction = IntervalCorrection.fit(cases(0.7, 0.5, x -> x)).orElseThrow();
    assertThat(correction.shift()).isCloseTo(-0.7, within(0.06));
    assertThat(correction.factor()).isCloseTo(2, within(0.25));
    assertThat(IntervalCorrection.fit(cases(0, 2, x -> x)).orElseThrow().factor())
        .isCloseTo(0.5, within(0.06));
  }

  @Test
  void leavesRightSamplesCountsAndConstantsAlone() {
    assertThat(IntervalCorrection.fit(cases(0, 1, x -> x))).isEmpty();
    assertThat(IntervalCorrection.fit(cases(0.7, 0.5, Math::rint))).isEmpty();
    assertThat(IntervalCorrection.fit(cases(0.7, 0.5, x -> 1))).isEmpty();
  }

  @Test
  void movesTheValuesThatThereAre() {
    assertThat(new IntervalCorrection(10, 3).apply(new double[] {1, Double.NaN, 3}))
        .containsExactly(9, 15);
  }
}
