package org.palpate.study.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SizeJumpsTest {
  private final RandomGenerator random = new SplittableRandom(1);

  private double[] sizes(ToDoubleFunction<RandomGenerator> size) {
    return DoubleStream.generate(() -> size.applyAsDouble(random)).limit(1000).toArray();
  }

  @Test
  void aHeavyTailIsNoJump() {
    List<ToDoubleFunction<RandomGenerator>> tails =
        List.of(
            r -> Math.tan(Math.PI / 2 * r.nextDouble()),
            r -> Math.pow(r.nextDouble(), -3),
            r -> Math.exp(4 * r.nextGaussian()),
            r -> Math.pow(10, 12 * r.nextDouble()),
            r -> Math.exp(-Math.pow(25 * r.nextDouble(), 2)));
    for (ToDoubleFunction<RandomGenerator> tail : tails) {
      for (int trial = 0; trial < 20; trial++) {
        double[] sizes = sizes(tail);
        assertThat(SizeJumps.belowGap(sizes)).isEmpty();
        assertThat(SizeJumps.belowRunaways(sizes)).isEmpty();
      }
    }
  }

  @Test
  void aGapSeparatesExactlyTheSolvesThatBlewUp() {
    for (int blown : new int[] {1, 5, 200}) {
      double[] sizes = sizes(r -> Math.abs(r.nextGaussian()));
      for (int i = 0; i < blown; i++) {
        sizes[i] = Math.pow(10, random.nextDouble(3, 30));
      }
      double usual = SizeJumps.belowGap(sizes).orElseThrow();
      assertThat(Arrays.stream(sizes).filter(size -> size > usual)).hasSize(blown);
    }
  }

  @Test
  void anUnstableSolverLeavesNoGapAndIsFoundToo() {
    double[] sizes = sizes(r -> r.nextDouble(1, 2));
    for (int i = 0; i < 60; i++) {
      sizes[i] *= Math.pow(2, i);
    }
    assertThat(SizeJumps.belowGap(sizes)).isEmpty();
    assertThat(SizeJumps.belowRunaways(sizes).orElseThrow()).isBetween(2.0, 100.0);
  }
}
