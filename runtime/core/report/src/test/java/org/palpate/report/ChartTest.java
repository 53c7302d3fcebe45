package org.palpate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import org.junit.jupiter.api.Test;

class ChartTest {
  @Test
  void barsRiseFromZero() {
    Chart chart =
        new Chart("ranks")
            .bars("", new double[] {0, 1}, new double[] {10})
            .bars("", new double[] {1, 2}, new double[] {5});
    var image = Views.decode(chart.picture("ranks", ""));
    Rectangle tall = Views.patch(image, Canvas.BLUE);
    Rectangle half = Views.patch(image, Canvas.ORANGE);
    assertThat(tall.getHeight() / half.getHeight()).isCloseTo(2, within(0.03));
    assertThat(half.getMinX()).isGreaterThan(tall.getMaxX());
  }

  @Test
  void aLogAxisSpacesByRatioAndSkipsWhatItCannotShow() {
    double[] x = {0, 1};
    Chart chart =
        new Chart("loss")
            .logY()
            .line("", x, new double[] {Double.NaN, -1})
            .bars("", new double[] {1, 2}, new double[] {100})
            .band("", x, new double[] {1, 1}, new double[] {10, 10});
    var image = Views.decode(chart.picture("loss", ""));
    Rectangle band = Views.patch(image, Canvas.PALE_BLUE);
    assertThat(band.getY() - Views.patch(image, Canvas.ORANGE).getY())
        .isCloseTo(band.getHeight(), within(3.0));
  }

  @Test
  void refusesArraysOfUnequalLength() {
    assertThatThrownBy(() -> new Chart("").line("loss", new double[2], new double[3]))
        .hasMessageContaining("loss");
  }
}
