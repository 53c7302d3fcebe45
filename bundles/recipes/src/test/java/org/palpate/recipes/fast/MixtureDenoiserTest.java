package org.palpate.recipes.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Block;
import ai.djl.nn.LambdaBlock;
import ai.djl.nn.SequentialBlock;
import ai.djl.nn.core.Linear;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.diffusion.ScoreNetwork;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.NetworkThreads;
import org.palpate.diffusion.engine.PyTorch;

class MixtureDenoiserTest {
  /** A block that ignores its input and gives these maps. */
  private static Block constant(float... maps) {
    return new SequentialBlock()
        .add(new LambdaBlock(inputs -> new NDList(inputs.head())))
        .add(Linear.builder().setUnits(1).build())
        .add(
            new LambdaBlock(
                inputs ->
                    new NDList(
                        inputs.head().getManager().create(maps, new Shape(1, maps.length, 1, 1)))));
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.3", "-0.9, 0.05", "3, 2", "-40, 30"})
  void itIsTheMixturesPosteriorMeanByQuadrature(float noisy, float sigma) {
    // a = −0.7, b = 1.2, ℓ = 4 (0.1 − 0.3), v = e^−3.
    double weighted = 0;
    double total = 0;
    for (double x = -4; x < 4; x += 1e-4) {
      double prior = bell(x + 0.7, Math.exp(-3)) + Math.exp(-0.8) * bell(x - 1.2, Math.exp(-3));
      weighted += x * prior * bell(x - noisy, sigma * sigma);
      total += prior * bell(x - noisy, sigma * sigma);
    }
    PyTorch.engine();
    TensorShape pixel = new TensorShape(1, 1, 1);
    Network network =
        new Network(
            new ScoreNetwork(constant(0, 0, 0.1f), constant(0.3f, 0.2f, -0.3f, 1)),
            MixtureDenoiser.shapes(pixel, pixel),
            1);
    try (NetworkThreads threads = new NetworkThreads()) {
      float found =
          threads
              .run(
                  1,
                  (thread, k) -> {
                    NDArray x = thread.tensor("x", new float[] {noisy}, pixel.batch(1));
                    return new MixtureDenoiser(
                            thread.frozen(network, network.initialWeights()),
                            x,
                            MixtureDenoiser.DEFAULTS)
                        .denoise(x, thread.tensor("sigma", new float[] {sigma}, pixel.batch(1)))
                        .toFloatArray()[0];
                  })
              .get(0);
      assertThat((double) found).isCloseTo(weighted / total, within(1e-4));
    }
  }

  private static double bell(double distance, double variance) {
    return Math.exp(-distance * distance / (2 * variance));
  }
}
