package org.palpate.study.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.palpate.diffusion.recipe.Constants;

class StepSearchTest {
  private static int fewest(BiFunction<SplittableRandom, Integer, double[]> sample)
      throws Exception {
    return StepSearch.fewest(
        (scan, steps) -> {
          SplittableRandom random = new SplittableRandom(scan);
          return Stream.generate(() -> sample.apply(random, steps)).limit(24).toList();
        },
        Constants.NONE.with(Constants.SAMPLER_STEPS, 48).withTolerances(0.2, 0.01));
  }

  @Test
  void anExactSamplerNeedsTwoSteps() throws Exception {
    assertThat(fewest((random, steps) -> random.doubles(3).toArray())).isEqualTo(2);
  }

  @Test
  void stopsBeforeTheSpreadShrinks() throws Exception {
    // The counts are 48, 36, 27, 20, 15, 11 and 8. The spread falls by 0.8 % at 11, and 1.5 % at 8.
    assertThat(
            fewest(
                (random, steps) ->
                    random.doubles(3).map(v -> v * (1 - 1.0 / (steps * steps))).toArray()))
        .isEqualTo(11);
  }

  @Test
  void stopsBeforeAThinRidgeIsBlurred() throws Exception {
    // Points on a line are about 0.015 apart, and a blur of 0.01 hardly changes their spread.
    assertThat(
            fewest(
                (random, steps) ->
                    new double[] {
                      random.nextDouble(), random.nextGaussian() * (steps < 20 ? 0.01 : 0)
                    }))
        .isEqualTo(20);
  }

  @Test
  void keepsAllStepsWhereNothingCanBeCompared() throws Exception {
    assertThat(fewest((random, steps) -> new double[] {1})).isEqualTo(48);
  }
}
