package org.palpate.study.anysize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.palpate.api.Field;

class StrainTest {
  private static float[] view(Field scan, boolean toScale) {
    return new UprightScan(scan, toScale).placing(6).view();
  }

  @Test
  void isHenckysStrainUnderAnyTurn() {
    Strain strain =
        Strain.of(
            Scans.moved(Scans.of(Scans.GRID, (x, y) -> -0.05 * x, (x, y) -> 0.12 * y), 0.7), true);
    assertThat(strain.usual)
        .containsExactly(new double[] {Math.log(0.95), Math.log(1.12), 0}, within(6e-4));
    assertThat(strain.turn).isCloseTo(0.7, within(1e-9));
  }

  @Test
  void theNetworkSeesNoRigidMotionAndNoSizeOrSignOfASmallLoad() {
    Field scan = Scans.uneven();
    assertThat(view(Scans.moved(scan, 0.4), true)).containsExactly(view(scan, true), within(1e-5f));
    Field reversed = Field.generate(scan.spec(), i -> -37 * scan.get(i) + 5);
    assertThat(view(reversed, false)).containsExactly(view(scan, false), within(1e-5f));
    assertThat(view(Misreading.ONE_SIGN_REVERSED.apply(scan), false))
        .isNotEqualTo(view(scan, false));
  }

  @Test
  void everyOrientationIsShownAlikeAndEachPointFindsItsOwnPixel() {
    Field scan = Scans.uneven();
    for (int way = 0; way < 8; way++) {
      Orientation orientation = new Orientation(way >= 4, way % 4 >= 2, way % 2 == 1);
      int[] sources = orientation.sources(Scans.GRID);
      for (int number : new int[] {0, 5, 15}) {
        UprightScan.Placing plain = new UprightScan(scan, true).placing(number);
        UprightScan.Placing turned =
            new UprightScan(orientation.displacement(scan), true).placing(number);
        assertThat(turned.view()).containsExactly(plain.view(), within(1e-5f));
        assertThat(turned.places())
            .isEqualTo(IntStream.of(sources).map(i -> plain.places()[i]).toArray());
      }
    }
  }

  @Test
  void thePatchesBordersFallEquallyOftenBesideEveryRow() {
    UprightScan scan = new UprightScan(Scans.uneven(), true);
    int[] borders = new int[Scans.GRID.rows() - 1];
    for (int number = 0; number < UprightScan.PLACINGS; number++) {
      UprightScan.Placing placing = scan.placing(number);
      int[] patchRows =
          IntStream.range(0, Scans.GRID.rows())
              .map(
                  row ->
                      placing.places()[row * Scans.GRID.columns()]
                          / placing.canvas().columns()
                          / Canvas.PATCH)
              .toArray();
      for (int row = 0; row < borders.length; row++) {
        borders[row] += patchRows[row] == patchRows[row + 1] ? 0 : 1;
      }
    }
    assertThat(borders).containsOnly(UprightScan.PLACINGS / Canvas.PATCH);
  }
}
