package org.palpate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.palpate.api.Distribution;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.NoiseModel;
import org.palpate.api.Settings;

/** Evidences can be compared only if each likelihood integrates to 1 over all scans. */
class NormalizedLikelihoodTest {
  private static final FieldSpec PIXEL =
      FieldSpec.image(new Grid(1, 1, 1, 1, "mm", Grid.Site.CELLS), "mm", "u");

  @Test
  void eachLikelihoodIsADensity() {
    Settings unknownLevel =
        Settings.empty().with(Levels.SIGMA, List.of(Distribution.uniform(0.2, 0.6)));
    Settings unwrapped =
        Settings.empty().with(DepthTable.K, List.of(3.0)).with(PhaseNoise.RADIAN, 0.3);
    assertDensity(new GaussianNoise(), Cases.levels(Levels.SIGMA, 0.3));
    assertDensity(new GaussianNoise(), unknownLevel);
    assertDensity(new MultiplicativeNoise(), Cases.levels(MultiplicativeNoise.SIGMA, 0.1));
    assertDensity(new PhaseNoise(null), unwrapped);
  }

  private static void assertDensity(NoiseModel model, Settings settings) {
    NoiseModel.Noise noise = Cases.noise(model, settings, PIXEL);
    double step = 0.005;
    double integral = 0;
    for (double y = -2; y < 6; y += step) {
      integral +=
          step
              * Math.exp(
                  noise
                      .logLikelihood(Cases.filled(PIXEL, y), Cases.filled(PIXEL, 2))
                      .orElseThrow());
    }
    assertThat(noise.hasNormalizedLikelihood()).isTrue();
    assertThat(integral).as(model.type()).isCloseTo(1, within(1e-3));
  }
}
