package org.palpate.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ImageNumericsTest {
  @Test
  void smoothNoiseHasUnitVarianceAndAGaussianCorrelation() {
    SplittableRandom random = new SplittableRandom(1);
    double[] sums = new double[4];
    int draws = 8000;
    for (int n = 0; n < draws; n++) {
      double[] z = SmoothNoise.draw(8, 12, 0, 5, random);
      sums[0] += z[0] * z[0] / draws;
      sums[1] += z[38] * z[38] / draws;
      sums[2] += z[38] * z[43] / draws;
      sums[3] += z[38] * z[50] / draws;
    }
    assertThat(sums).containsExactly(new double[] {1, 1, Math.exp(-0.5), 0}, within(0.05));
  }

  @Test
  void theMedianIsThatOfSorting() {
    SplittableRandom random = new SplittableRandom(2);
    for (int n = 1; n < 60; n++) {
      double[] values = random.ints(n, 0, 9).asDoubleStream().toArray();
      double[] withHole = Arrays.copyOf(values, n + 1);
      withHole[n] = Double.NaN;
      Arrays.sort(values);
      assertThat(Medians.of(withHole)).isEqualTo((values[n / 2] + values[(n - 1) / 2]) / 2);
    }
    assertThat(Medians.of(new double[] {Double.NaN})).isNaN();
  }

  @Test
  void smoothingSpreadsAPointAsAGaussianAndFillsHoles() {
    double[] point = new double[15 * 17];
    point[7 * 17 + 8] = 1;
    double[] spread = new Smoothing(point, 15, 17, 1).apply(point);
    assertThat(spread[8 * 17 + 10]).isCloseTo(Math.exp(-2.5) / (2 * Math.PI), within(1e-4));
    double[] even = {4, 4, 4, 4, Double.NaN, 4};
    assertThat(new Smoothing(even, 2, 3, 1).apply(even))
        .containsOnly(new double[] {4}, within(1e-12));
  }
}
