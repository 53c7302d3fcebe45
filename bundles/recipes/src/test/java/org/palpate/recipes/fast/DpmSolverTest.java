package org.palpate.recipes.fast;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import org.junit.jupiter.api.Test;
import org.palpate.diffusion.engine.PyTorch;

class DpmSolverTest {
  private static final double SD = 0.3;

  /** For Gaussian data the flow is x(σ) ∝ √(sd² + σ²), so the end point is known. */
  private static double error(int steps) {
    double[] sigma = new NoiseLevels(0.002, 10, steps).schedule(steps);
    try (NDManager manager = PyTorch.engine().newBaseManager()) {
      NDArray end =
          DpmSolver.solve(
              (x, s) -> x.mul(SD * SD / (SD * SD + s * s)),
              manager.create(new float[] {10}),
              sigma);
      double exact = 10 * SD * SD / Math.sqrt((SD * SD + 100) * (SD * SD + 0.002 * 0.002));
      return Math.abs(end.getFloat(0) / exact - 1);
    }
  }

  @Test
  void itConvergesAtSecondOrder() {
    assertThat(error(28)).isLessThan(0.025);
    assertThat(error(50) / error(100)).isBetween(3.5, 4.7);
  }
}
