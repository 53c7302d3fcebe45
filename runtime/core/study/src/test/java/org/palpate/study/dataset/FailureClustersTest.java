package org.palpate.study.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class FailureClustersTest {
  private static String describe(Predicate<Map<String, Double>> fails) {
    FailureClusters clusters = new FailureClusters();
    RandomGenerator random = new SplittableRandom(4);
    for (int i = 0; i < 2000; i++) {
      Map<String, Double> draw =
          Map.of("a", random.nextDouble(), "b", random.nextDouble(), "fixed", 1.0);
      clusters.add(new Shard.Entry(i, draw, fails.test(draw) ? "crash" : null));
    }
    return clusters.describe();
  }

  @Test
  void aBandInTheMiddleOfThePriorIsFound() {
    assertThat(describe(draw -> Math.abs(draw.get("b") - 0.5) < 0.03))
        .containsPattern("where b is between 0\\.4[67]\\d* and 0\\.5[23]")
        .doesNotContain("where a");
  }

  @Test
  void failuresByChanceShowNoCluster() {
    RandomGenerator luck = new SplittableRandom(9);
    assertThat(describe(draw -> luck.nextDouble() < 0.05)).contains("No cluster");
  }
}
