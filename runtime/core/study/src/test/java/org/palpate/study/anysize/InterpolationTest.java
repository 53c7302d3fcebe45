package org.palpate.study.anysize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Grid;
import org.palpate.study.encoding.Moments;

class InterpolationTest {
  private static Grid grid(int rows, int columns) {
    return new Grid(rows, columns, 3, 2, "", Grid.Site.NODES);
  }

  private static double[] image(Grid grid, DoubleBinaryOperator value) {
    return IntStream.range(0, grid.pixels())
        .mapToDouble(
            i -> value.applyAsDouble(grid.x(i % grid.columns()), grid.y(i / grid.columns())))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"30, 44, 1e-12", "16, 17, 0.01", "41, 50, 0.02", "200, 90, 0.02"})
  void aSmoothImageKeepsItsPlace(int rows, int columns, double error) {
    DoubleBinaryOperator smooth = (x, y) -> Math.sin(x) * Math.cos(y);
    double[] found =
        new Interpolation(grid(30, 44), grid(rows, columns)).apply(image(grid(30, 44), smooth));
    assertThat(found).containsExactly(image(grid(rows, columns), smooth), within(error));
  }

  @Test
  void aSharpEdgeGetsNoHalo() {
    double[] found =
        new Interpolation(grid(20, 20), grid(23, 23))
            .apply(image(grid(20, 20), (x, y) -> x + y > 2 ? 4 : 0));
    assertThat(Arrays.stream(found)).allMatch(value -> value >= 0 && value <= 4);
  }

  @Test
  void theCellsDoNotShowInTheSpreadOfWhiteNoise() {
    Interpolation fourfold = new Interpolation(grid(9, 9), grid(33, 33));
    Random random = new Random(1);
    Moments moments = new Moments(33 * 33);
    for (int i = 0; i < 2000; i++) {
      moments.add(fourfold.apply(image(grid(9, 9), (x, y) -> random.nextGaussian())));
    }
    // Linear interpolation would halve the spread between the nodes.
    assertThat(Math.sqrt(moments.variance(18 * 33 + 18) / moments.variance(16 * 33 + 16)))
        .isBetween(0.85, 1.0);
  }
}
