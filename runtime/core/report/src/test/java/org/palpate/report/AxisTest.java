package org.palpate.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class AxisTest {
  @Test
  void labelsAreRound() {
    assertThat(labels(Axis.linear(-0.0113, 0.0012), 4)).containsExactly("−0.010", "−0.005", "0");
    assertThat(labels(Axis.linear(0, 4.4e-5), 3)).containsExactly("0", "2×10⁻⁵", "4×10⁻⁵");
    assertThat(labels(Axis.spanning(DoubleStream.of(-1, 0.1, 12), true), 3))
        .containsExactly("0.1", "1", "10");
  }

  @Test
  void anyRangeGetsOrderedTicksInsideIt() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2000; i++) {
      double start = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-20, 20));
      double end = start + Math.abs(start) * Math.pow(10, random.nextDouble(-15, 8));
      Axis axis = Axis.spanning(DoubleStream.of(start, end), random.nextBoolean());
      List<Axis.Tick> ticks = axis.ticksAcross(200);
      assertThat(ticks).as("%s", axis).hasSizeBetween(1, 7);
      assertThat(ticks.stream().map(Axis.Tick::label)).doesNotHaveDuplicates();
      assertThat(ticks.stream().map(tick -> axis.share(tick.value())).toList())
          .isSorted()
          .allMatch(share -> share > -0.001 && share < 1.001);
    }
  }

  private static List<String> labels(Axis axis, int most) {
    return axis.ticks(most).stream().map(Axis.Tick::label).toList();
  }
}
