package org.palpate.spheroid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.palpate.api.Distribution;
import org.palpate.api.Settings;

class SpheroidPriorTest {
  @Test
  void nucleiKeepClearOfEachOtherAndOfTheOutline() {
    for (int seed = 0; seed < 10; seed++) {
      List<Nucleus> nuclei =
          new Placement(new Ellipse(52, 47), 1, 2)
              .place(40, Distribution.uniform(6, 9), new SplittableRandom(seed));
      assertThat(nuclei).hasSizeGreaterThan(8);
      for (Nucleus one : nuclei) {
        for (int degree = 0; degree < 360; degree++) {
          double angle = Math.toRadians(degree);
          assertThat(Math.sqrt(one.squaredDistance(52 * Math.cos(angle), 47 * Math.sin(angle))))
              .isGreaterThan(one.radius() + 2 - 1e-6);
        }
        assertThat(nuclei)
            .allMatch(
                other ->
                    other.equals(one)
                        || Math.sqrt(one.squaredDistance(other.x(), other.y()))
                            >= one.radius() + other.radius() + 2 - 1e-9);
      }
    }
  }

  @Test
  void cellsMeetWhereTheirPowersAreEqual() {
    List<Cell> cells =
        List.of(new Cell(new Nucleus(0, 0, 9), 30, 5), new Cell(new Nucleus(20, 0, 6), 40, 15));
    // (20² + 9² − 6²) / (2 · 20) = 11.125
    assertThat(DoubleStream.of(8.9, 11.1, 11.15, 14.1).map(x -> Cell.modulusAt(cells, x, 0, 1)))
        .containsExactly(30.0, 5.0, 15.0, 40.0);
  }

  @Test
  void theOutlineIsTheEllipseThatWasDrawn() throws Exception {
    Settings settings =
        Settings.empty()
            .with(SpheroidPrior.SPHEROID_WIDTH, Distribution.constant(110))
            .with(SpheroidPrior.ASPECT, Distribution.constant(0.9))
            .with(SpheroidPrior.OFFSET_Y, Distribution.constant(20))
            .with(SpheroidPrior.NUCLEUS_DENSITY, Distribution.constant(4750))
            .with(SpheroidPrior.NUCLEUS_RADIUS, Distribution.uniform(6, 9))
            .with(SpheroidPrior.NUCLEUS, Distribution.uniform(15, 50))
            .with(SpheroidPrior.CYTOPLASM, Distribution.uniform(9, 15))
            .with(SpheroidPrior.HYDROGEL, Distribution.constant(7.5));
    Outline found =
        Outline.of(new SpheroidPrior().configure(settings).draw(new SplittableRandom(1)).field());
    assertThat(new double[] {found.width(), found.height(), found.centreX(), found.centreY()})
        .containsExactly(new double[] {110, 99, 128, 148}, within(1.0));
  }
}
