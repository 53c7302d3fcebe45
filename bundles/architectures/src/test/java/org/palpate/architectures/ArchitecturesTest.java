package org.palpate.architectures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Settings;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreNetwork;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.NetworkThread;
import org.palpate.diffusion.engine.NetworkThreads;
import org.palpate.diffusion.engine.PyTorch;
import org.palpate.diffusion.recipe.BoundNetwork;

@Tag("slow")
class ArchitecturesTest {
  /** Grids that divide by nothing, differ between scan and field, or are plain vectors. */
  @ParameterizedTest
  @CsvSource({
    "1, 56, 56, 1, 56, 56",
    "2, 37, 19, 1, 37, 19",
    "3, 70, 9, 2, 11, 41",
    "1, 20, 20, 3, 1, 1",
    "5, 1, 1, 1, 13, 35",
    "4, 1, 1, 2, 1, 1",
    "1, 1, 50, 1, 1, 50"
  })
  void theGradientMatchesFiniteDifferences(
      int yChannels, int yRows, int yColumns, int xChannels, int xRows, int xColumns) {
    TensorShape scan = new TensorShape(yChannels, yRows, yColumns);
    TensorShape field = new TensorShape(xChannels, xRows, xColumns);
    NetworkShapes shapes = new NetworkShapes(scan, field, xChannels, xChannels, false);
    PyTorch.engine();
    assertGradient(new UNetArchitecture().build(Settings.empty(), shapes), shapes, 3);
    assertGradient(new MlpArchitecture().build(Settings.empty(), shapes), shapes, 3);
    NetworkShapes scoreOnly = new NetworkShapes(scan, field, xChannels, xChannels, true);
    // Its max pooling has kinks, which finite differences step over.
    assertGradient(
        new ScoreNetwork(new RefineEncoder(scoreOnly, 4), new RefineDenoiser(scoreOnly, 4)),
        scoreOnly,
        5);
  }

  private static void assertGradient(ScoreNetwork blocks, NetworkShapes shapes, double percent) {
    Network network = new Network(blocks, shapes, 1);
    float[] weights = shifted(network.initialWeights(), normal(network.size(), 1), 0.02);
    float[] direction = normal(network.size(), 2);
    float[] gradient = new float[network.size()];
    try (NetworkThreads threads = new NetworkThreads()) {
      ToDoubleFunction<float[]> loss =
          at ->
              threads
                  .run(
                      1,
                      (thread, k) ->
                          thread.differentiate(
                              network, at, pass -> loss(thread, pass, shapes), gradient))
                  .get(0);
      double slope =
          (loss.applyAsDouble(shifted(weights, direction, 3e-4))
                  - loss.applyAsDouble(shifted(weights, direction, -3e-4)))
              / 6e-4;
      assertThat(loss.applyAsDouble(weights)).isPositive();
      // A random direction's slope is about the gradient's length, but may cancel by chance.
      double typical =
          Math.sqrt(
              IntStream.range(0, gradient.length)
                  .mapToDouble(i -> gradient[i] * gradient[i])
                  .sum());
      assertThat(
              IntStream.range(0, gradient.length)
                  .mapToDouble(i -> gradient[i] * direction[i])
                  .sum())
          .isCloseTo(slope, within(percent / 100 * typical));
    }
  }

  /** A large batch is reordered in another way than a small one. */
  @ParameterizedTest
  @ValueSource(ints = {2, 9})
  void patchesKeepEveryPixelInItsPlace(int count) {
    TensorShape shape = new TensorShape(2, 37, 19);
    Pyramid pyramid = Pyramid.of(shape, 8, Optional.empty());
    try (NDManager manager = PyTorch.engine().newBaseManager()) {
      NDArray image = manager.arange((float) count * shape.size()).reshape(shape.batch(count));
      NDArray patches = pyramid.toPatches(image);
      assertThat(patches.getFloat(0, 1, 2, 0)).isEqualTo(image.getFloat(0, 0, 4, 8));
      // The second channel, the patch's third row and its fourth column.
      assertThat(patches.getFloat(1, 1, 2, 16 + 8 + 3)).isEqualTo(image.getFloat(1, 1, 6, 11));
      assertThat(pyramid.toImage(patches).toFloatArray()).isEqualTo(image.toFloatArray());
    }
  }

  private static NDArray loss(NetworkThread thread, BoundNetwork pass, NetworkShapes shapes) {
    NDList encoded =
        pass.encode(
            thread.tensor("y", normal(2 * shapes.scan().size(), 3), shapes.scan().batch(2)));
    NDArray x = thread.tensor("x", normal(2 * shapes.field().size(), 4), shapes.field().batch(2));
    NDArray output =
        pass.denoise(
            x, thread.tensor("s", new float[] {-1, 2}, new Shape(2)), encoded.subNDList(1));
    assertThat(output.getShape()).isEqualTo(x.getShape()).isEqualTo(encoded.head().getShape());
    return output.square().add(encoded.head().square()).mean();
  }

  private static float[] normal(int size, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    float[] values = new float[size];
    IntStream.range(0, size).forEach(i -> values[i] = (float) random.nextGaussian());
    return values;
  }

  private static float[] shifted(float[] weights, float[] direction, double distance) {
    float[] moved = weights.clone();
    IntStream.range(0, moved.length).forEach(i -> moved[i] += (float) (distance * direction[i]));
    return moved;
  }
}
