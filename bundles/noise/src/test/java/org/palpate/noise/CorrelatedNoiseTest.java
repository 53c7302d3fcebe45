package org.palpate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.noise.Cases.filled;
import static org.palpate.noise.Cases.levels;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.NoiseModel;
import org.palpate.api.Settings;

class CorrelatedNoiseTest {
  private final SplittableRandom random = new SplittableRandom(10);

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 0.1, 0.3, 1, 10})
  void hasTheStatedCovarianceWithinAChannelAndNoneBetween(double length) {
    FieldSpec spec =
        FieldSpec.image(new Grid(9, 14, 1.4, 1.8, "mm", Grid.Site.CELLS), "mm", "u", "v");
    double[] covariance = covarianceWith(47, spec, Distribution.constant(length));
    for (int i = 0; i < spec.size(); i++) {
      int row = i / 14;
      double r = Math.hypot(0.2 * (row - 3), 0.1 * (i % 14 - 5)) / length;
      assertThat(covariance[i]).isCloseTo(row < 9 ? Math.exp(-r * r / 2) : 0, within(0.06));
    }
  }

  @Test
  void runsAlongAVectorWithALengthDrawnForEachScan() {
    double[] covariance = covarianceWith(0, Cases.VECTOR, Distribution.uniform(0.1, 4));
    for (int lag = 0; lag < 4; lag++) {
      double sum = 0;
      for (int i = 0; i < 1000; i++) {
        sum += Math.exp(-Math.pow(lag / (0.1 + 3.9 * (i + 0.5) / 1000), 2) / 2);
      }
      assertThat(covariance[lag]).isCloseTo(sum / 1000, within(0.05));
    }
  }

  private double[] covarianceWith(int pixel, FieldSpec spec, Distribution length) {
    Settings settings = levels(Levels.RELATIVE, 0.5).with(CorrelatedNoise.LENGTH, length);
    NoiseModel.Noise noise = Cases.noise(new CorrelatedNoise(), settings, spec);
    double[] covariance = new double[spec.size()];
    for (int draw = 0; draw < 8000; draw++) {
      Field scan = noise.apply(filled(spec, 1), random);
      Arrays.setAll(
          covariance, i -> covariance[i] + (scan.get(pixel) - 1) * (scan.get(i) - 1) / 4 / 8000);
    }
    return covariance;
  }
}
