package org.palpate.study.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.palpate.api.Distribution;

class SteeredNumbersTest {
  private static double[] draw(RandomGenerator random) {
    return new double[] {
      Distribution.uniform(0, 1).sample(random),
      random.nextDouble(2, 4),
      random.nextGaussian(),
      random.nextGaussian(10, 2),
      random.nextExponential(),
      random.nextInt(10),
      random.nextInt(-5, 5),
      random.nextLong(100),
      random.nextBoolean() ? 1 : 0,
      random.nextFloat()
    };
  }

  private static SteeredNumbers numbers(long seed, double... chosen) {
    return new SteeredNumbers(chosen, new SplittableRandom(seed), new SplittableRandom(~seed));
  }

  @Test
  void withNothingChosenADrawIsTheDatasetsAndItsRecordRepeatsIt() {
    for (long seed = 0; seed < 50; seed++) {
      double[] plain = draw(new SplittableRandom(seed));
      SteeredNumbers recording = numbers(seed);
      assertThat(draw(recording)).isEqualTo(plain);
      assertThat(recording.count()).isEqualTo(plain.length);
      assertThat(draw(numbers(seed + 1000, recording.normals())))
          .containsExactly(plain, within(1e-6));
    }
  }

  @Test
  void aChosenNumberGivesTheSameQuantileOfEachDistribution() {
    double share = 0.8413447460685429;
    double[] ones = DoubleStream.generate(() -> 1).limit(10).toArray();
    assertThat(draw(numbers(1, ones)))
        .containsExactly(
            new double[] {share, 2 + 2 * share, 1, 12, -Math.log(1 - share), 8, 3, 84, 1, share},
            within(1e-6));
  }

  @Test
  void numbersThatAreNotChosenStayAsTheyWere() {
    double[] expected = draw(new SplittableRandom(3));
    expected[2] = -40;
    assertThat(draw(numbers(3, Double.NaN, Double.NaN, -40))).isEqualTo(expected);
  }
}
