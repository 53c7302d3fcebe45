package org.palpate.study.anysize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.palpate.api.Field;

class ScanChecksTest {
  private static List<String> warnings(Field scan) {
    return ScanChecks.warnings(scan, Strain.of(scan, true), true);
  }

  private static Field noisy(Field scan, double sigma) {
    SplittableRandom random = new SplittableRandom(4);
    return Field.generate(scan.spec(), i -> scan.get(i) + sigma * random.nextGaussian());
  }

  @Test
  void passesASoundScanWithNoiseOfHalfACellsStretch() {
    assertThat(warnings(noisy(Scans.moved(Scans.uneven(), 0.1), 0.012))).isEmpty();
  }

  @Test
  void refusesAScanThatOnlyMovedOrIsNearlyEmpty() {
    Field still = Scans.of(Scans.GRID, (x, y) -> 0, (x, y) -> 0);
    assertThatThrownBy(() -> warnings(still)).hasMessageContaining("no strain");
    assertThatThrownBy(() -> warnings(Scans.moved(still, 0.05))).hasMessageContaining("no strain");
    Field sound = Scans.uneven();
    assertThatThrownBy(
            () ->
                warnings(Field.generate(sound.spec(), i -> i % 2 == 0 ? sound.get(i) : Double.NaN)))
        .hasMessageContaining("measured neighbours");
  }

  @Test
  void namesNoiseScrambledRowsBendingAndTooMuchStrain() {
    Field sound = Scans.uneven();
    assertThat(
            warnings(
                noisy(Scans.moved(Scans.of(Scans.GRID, (x, y) -> 0, (x, y) -> 0), 0.02), 0.001)))
        .singleElement()
        .asString()
        .contains("little but noise");
    int pixels = Scans.GRID.pixels();
    assertThat(
            warnings(
                Field.generate(
                    sound.spec(), i -> sound.get(i / pixels, i % pixels / 27 * 7 % 22, i % 27))))
        .singleElement()
        .asString()
        .contains("wrong order");
    assertThat(
            warnings(
                Scans.of(Scans.GRID, (x, y) -> -0.001 * y * y, (x, y) -> 0.002 * (x - 6.4) * y)))
        .singleElement()
        .asString()
        .contains("bent");
    assertThat(warnings(Scans.of(Scans.GRID, (x, y) -> -0.2 * x, (x, y) -> 0.5 * y)))
        .singleElement()
        .asString()
        .contains("up to 20 %");
  }
}
