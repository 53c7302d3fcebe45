package org.palpate.study.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.study.anysize.WindowSamples;
import org.palpate.study.inclusions.Interval;

/** A plate of 40 × 40 × 2 mm and 800 kPa under a stress of 10 kPa, which takes 0.8 N. */
class PlateLoadTest {
  private static final int SIDE = 61;
  private static final Grid GRID = new Grid(SIDE, SIDE, 40, 40, "mm", Grid.Site.NODES);
  private static final double STRAIN = 10 / 800.0;
  private static final double NU = 0.4;

  private final List<String> warnings = new ArrayList<>();

  /** The ratio, and the strains xx, yy and xy, at a place measured from the plate's centre. */
  private interface Solution {
    double[] at(double x, double y);
  }

  /** The strain is blurred over 3 × 3 points and has 5 % of noise, as a measured one would. */
  private double modulus(PlateLoad load, Solution solution) {
    int size = GRID.pixels();
    float[] logRatios = new float[size];
    boolean[] measured = new boolean[size];
    double[] strain = new double[3 * size];
    Random random = new Random(1);
    for (int point = 0; point < size; point++) {
      double x = GRID.x(point % SIDE) - 20;
      double y = GRID.y(point / SIDE) - 20;
      logRatios[point] = (float) Math.log(solution.at(x, y)[0]);
      measured[point] = random.nextInt(50) > 0;
      for (int k = 0; k < 27; k++) {
        double step = GRID.rowSpacing();
        double value =
            solution
                .at(x + step * (k % 3 - 1), y + step * (Math.floorDiv(k, 3) % 3 - 1))[1 + k / 9];
        strain[k / 9 * size + point] += value * (1 + 0.15 * random.nextGaussian()) / 9;
      }
    }
    Field field = Field.of(FieldSpec.image(GRID, "", "xx", "yy", "xy"), strain);
    WindowSamples samples =
        new WindowSamples(
            GRID, Collections.nCopies(20, logRatios), measured, field, List.of(), List.of());
    return Interval.of(load.moduli(samples, warnings::add, note -> {})).median();
  }

  private double modulus(Solution solution) {
    return modulus(new PlateLoad(0.8, 2, null), solution);
  }

  /** Muskhelishvili's solution for a round inclusion of radius 4 in a wide plate pulled along x. */
  private static double[] roundInclusion(double m, double x, double y) {
    double kappa = (3 - NU) / (1 + NU);
    double near = 16 / (x * x + y * y);
    if (near >= 1) {
      double mean = m * (kappa + 1) / (2 * m + kappa - 1);
      double difference = m * (kappa + 1) / (1 + m * kappa);
      return strains(m, (mean + difference) / 2, (mean - difference) / 2, 0);
    }
    double delta = (m - 1) / (1 + m * kappa);
    double gamma = (1 - m) * (kappa - 1) / (2 * m + kappa - 1);
    double cos = Math.cos(2 * Math.atan2(y, x));
    double sin = Math.sin(2 * Math.atan2(y, x));
    double radial = (1 - gamma * near + (1 + 4 * delta * near - 3 * delta * near * near) * cos) / 2;
    double hoop = (1 + gamma * near - (1 - 3 * delta * near * near) * cos) / 2;
    double shear = -(1 - 2 * delta * near + 3 * delta * near * near) * sin / 2;
    double turned = (radial - hoop) / 2 * cos - shear * sin;
    return strains(
        1,
        (radial + hoop) / 2 + turned,
        (radial + hoop) / 2 - turned,
        (radial - hoop) / 2 * sin + shear * cos);
  }

  /** Hooke's law, for stresses in units of 10 kPa. */
  private static double[] strains(double ratio, double xx, double yy, double xy) {
    double scale = STRAIN / ratio;
    return new double[] {
      ratio, scale * (xx - NU * yy), scale * (yy - NU * xx), scale * (1 + NU) * xy
    };
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1, 3, 50})
  void aRoundInclusionDoesNotMisleadIt(double ratio) {
    assertThat(modulus((x, y) -> roundInclusion(ratio, x, y))).isCloseTo(800, withinPercentage(2));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aStiffStripAlongTheLoadCarriesItsShare() {
    // The strip is a quarter of the width and five times as stiff, so the force doubles.
    Solution squeezed = (x, y) -> new double[] {Math.abs(x) < 5 ? 5 : 1, NU * STRAIN, -STRAIN, 0};
    assertThat(modulus(new PlateLoad(1.6, 2, null), squeezed)).isCloseTo(800, withinPercentage(2));
  }

  @Test
  void aWiderPlateTakesMoreForce() {
    assertThat(modulus(new PlateLoad(2, 2, 100.0), (x, y) -> strains(1, 0, 1, 0)))
        .isCloseTo(800, withinPercentage(1));
  }

  @Test
  void otherLoadsAreRefusedOrWarnedOf() {
    assertThatThrownBy(() -> modulus((x, y) -> strains(1, 1, 1, 0)))
        .hasMessageContaining("uniaxial");
    assertThatThrownBy(() -> modulus((x, y) -> strains(1, 0.5, 0.5, 0.5)))
        .hasMessageContaining("45°");
    assertThatThrownBy(() -> modulus((x, y) -> strains(1, 0, 0, 0)))
        .hasMessageContaining("no strain");
    assertThat(modulus((x, y) -> strains(1, NU, 1, 0)))
        .isCloseTo(800 / (1 - NU * NU), withinPercentage(2));
    assertThat(warnings).singleElement().asString().contains("free sides");
  }
}
