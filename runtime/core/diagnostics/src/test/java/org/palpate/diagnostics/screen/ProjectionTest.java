package org.palpate.diagnostics.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProjectionTest {
  @Test
  void itsPartsAddUpToTheDistanceOverTheMeasuredTiles() {
    SplittableRandom random = new SplittableRandom(1);
    double[] values = random.doubles(30).toArray();
    double[] measured = IntStream.range(0, 30).mapToDouble(i -> i % 3 / 2.0).toArray();
    Tiles scan = new Tiles(values, measured);
    double[][] axes = TileAxes.of(List.of(scan), 4, random);
    double[] point = random.doubles(4, -3, 3).toArray();

    double expected = 0;
    for (int i = 0; i < values.length; i++) {
      double difference = values[i];
      for (int k = 0; k < axes.length; k++) {
        difference -= point[k] * axes[k][i];
      }
      expected += measured[i] * difference * difference;
    }
    Projection projection = new Projection(scan, axes);
    double along =
        IntStream.range(0, 4).mapToDouble(k -> Math.pow(projection.offset(k, point), 2)).sum();
    assertThat(along + projection.restVariance() * projection.restCount())
        .isCloseTo(expected, withinPercentage(0.01));
  }
}
