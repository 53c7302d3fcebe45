package org.palpate.recipes.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDManager;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.diffusion.engine.PyTorch;

class CutGaussianTest {
  private static final float FLOOR = -1;
  private static final float CEILING = 3;
  private static final float WIDTH = 0.2f;

  @ParameterizedTest
  @ValueSource(floats = {-1.3f, -1, -0.8f, -0.5f, 1, 2.7f, 3, 3.2f})
  void aCutGaussiansMeanIsNearTheClosedForm(float mean) {
    NormalDistribution whole = new NormalDistribution(null, mean, WIDTH);
    double exact =
        mean
            + WIDTH
                * WIDTH
                * (whole.density(FLOOR) - whole.density(CEILING))
                / whole.probability(FLOOR, CEILING);
    assertThat((double) cut(mean)).isCloseTo(exact, within(0.2 * WIDTH));
  }

  @ParameterizedTest
  @ValueSource(floats = {-100, -3, 5, 100})
  void aMeanFarOutsideEndsOnTheBound(float mean) {
    assertThat(cut(mean)).isCloseTo(mean < 0 ? FLOOR : CEILING, within(1e-3f));
  }

  private static float cut(float mean) {
    try (NDManager manager = PyTorch.engine().newBaseManager()) {
      return CutGaussian.mean(
              manager.create(mean),
              manager.create(WIDTH),
              manager.create(FLOOR),
              manager.create(CEILING),
              CutGaussian.SOFTNESS)
          .getFloat();
    }
  }
}
