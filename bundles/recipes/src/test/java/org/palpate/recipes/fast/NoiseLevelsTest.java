package org.palpate.recipes.fast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoiseLevelsTest {
  private static NoiseLevels of(int size, ToDoubleFunction<RandomGenerator> value) {
    RandomGenerator random = new SplittableRandom(1);
    List<float[]> fields = Stream.generate(() -> new float[size]).limit(200).toList();
    fields.forEach(
        field ->
            IntStream.range(0, size).forEach(i -> field[i] = (float) value.applyAsDouble(random)));
    return NoiseLevels.of(fields);
  }

  @Test
  void theRangeFollowsTheData() {
    NoiseLevels twoValued = of(400, random -> random.nextBoolean() ? 1 : -1);
    assertThat(twoValued.smallest()).isEqualTo(0.1);
    assertThat(twoValued.largest()).isBetween(2 * Math.sqrt(800), 80.0);
    NoiseLevels smooth = of(2, random -> random.nextDouble(-1, 1));
    assertThat(smooth.smallest()).isLessThan(0.002);
    assertThat(smooth.steps()).isGreaterThan(2 * twoValued.steps());
    NoiseLevels constant = of(5, random -> 0);
    assertThat(constant.smallest()).isPositive().isLessThan(constant.largest());
  }
}
