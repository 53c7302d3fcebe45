package org.palpate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.palpate.api.Field;
import org.palpate.api.Grid;

class BlurTest {
  @Test
  void itDampsACosineByTheGaussiansTransform() {
    Grid grid = Cases.IMAGE.requireGrid();
    double across = 3 * Math.PI / grid.width();
    double up = 2 * Math.PI / grid.height();
    Field wave =
        Field.generate(
            Cases.IMAGE, i -> Math.cos(across * grid.x(i % 60)) * Math.cos(up * grid.y(i / 60)));
    double kept = Math.exp(-0.5 * 0.5 * (across * across + up * up) / 2);
    Field blurred =
        Cases.noise(new Blur(), Cases.given(Blur.LENGTH, 0.5), Cases.IMAGE)
            .apply(wave, new SplittableRandom(1));
    assertThat(blurred.values())
        .containsExactly(
            Arrays.stream(wave.values()).map(value -> kept * value).toArray(), within(1e-3));
  }

  @Test
  void aHoleStaysOneAndPullsNoNeighbour() {
    Field holed = Field.generate(Cases.IMAGE, i -> i == 500 ? Double.NaN : 2);
    Field blurred =
        Cases.noise(new Blur(), Cases.given(Blur.PIXELS, 3), Cases.IMAGE)
            .apply(holed, new SplittableRandom(1));
    assertThat(blurred.get(500)).isNaN();
    assertThat(blurred.get(501)).isCloseTo(2, within(1e-5));
  }
}
