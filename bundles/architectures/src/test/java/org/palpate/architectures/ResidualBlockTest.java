package org.palpate.architectures;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Settings;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreArchitecture;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.NetworkThread;
import org.palpate.diffusion.engine.NetworkThreads;
import org.palpate.diffusion.engine.TrainingPrecision;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.script.Precision;

/** The block's shortcuts agree with its plain path, which the stored models' answers hold. */
class ResidualBlockTest {
  private static final int COUNT = 8;
  private static final TensorShape IMAGE = new TensorShape(1, 20, 18);

  private static final class Pass {
    final float[] output = new float[COUNT * IMAGE.size()];
    final float[] gradient;

    Pass(Network network) {
      gradient = new float[network.size()];
    }
  }

  @ParameterizedTest
  @CsvSource({"unet", "any-size-unet", "mlp"})
  void samplingWithASharedSigmaGivesWhatTrainingGives(String type) {
    Network network = network(type);
    float[] shared = new float[COUNT];
    float[] lastDiffers = shared.clone();
    lastDiffers[COUNT - 1] = 2;
    float[] sampled =
        onAThread(
            thread ->
                output(thread, thread.frozen(network, weights(network)), shared).toFloatArray());
    float[] trained = train(network, lastDiffers, Precision.FLOAT32).output;
    int last = (COUNT - 1) * IMAGE.size();
    assertThat(difference(sampled, trained, 0, last)).isLessThan(1e-5);
    assertThat(difference(sampled, trained, last, sampled.length)).isGreaterThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({"unet", "any-size-unet"})
  void bfloat16RoundsValuesAndGradientsButKeepsThem(String type) {
    Network network = network(type);
    assertThat(TrainingPrecision.BFLOAT16.resolve(network, Device.cpu()))
        .isEqualTo(Precision.BFLOAT16);
    assertThat(TrainingPrecision.FLOAT32.resolve(network, Device.cpu()))
        .isEqualTo(Precision.FLOAT32);
    float[] logSigma = normal(COUNT, 5);
    Pass full = train(network, logSigma, Precision.FLOAT32);
    Pass reduced = train(network, logSigma, Precision.BFLOAT16);
    assertThat(difference(reduced.output, full.output, 0, full.output.length))
        .isBetween(1e-5, 0.01);
    int from = 0;
    for (var spec : network.layout()) {
      int to = from + spec.shape().stream().reduce(1L, Math::multiplyExact).intValue();
      assertThat(difference(reduced.gradient, full.gradient, from, to))
          .as(spec.name())
          .isLessThan(0.04);
      from = to;
    }
  }

  @Test
  void aPerceptronKeeps32BitsAndSaysSo() {
    Network network = network("mlp");
    assertThat(TrainingPrecision.BFLOAT16.resolve(network, Device.cpu()))
        .isEqualTo(Precision.FLOAT32);
    float[] logSigma = normal(COUNT, 5);
    assertThat(train(network, logSigma, Precision.BFLOAT16).output)
        .isEqualTo(train(network, logSigma, Precision.FLOAT32).output);
  }

  private static Network network(String type) {
    ScoreArchitecture architecture =
        switch (type) {
          case "unet" -> new UNetArchitecture();
          case "mlp" -> new MlpArchitecture();
          default -> new AnySizeArchitecture();
        };
    NetworkShapes shapes = new NetworkShapes(IMAGE, IMAGE, 1, 1, false);
    return new Network(architecture.build(Settings.empty(), shapes), shapes, 1);
  }

  /** Layers that start at zero would hide all before them. */
  private static float[] weights(Network network) {
    float[] weights = network.initialWeights();
    float[] shift = normal(weights.length, 1);
    IntStream.range(0, weights.length).forEach(i -> weights[i] += 0.05f * shift[i]);
    return weights;
  }

  private static Pass train(Network network, float[] logSigma, Precision precision) {
    Pass pass = new Pass(network);
    onAThread(
        thread ->
            thread.differentiate(
                network,
                weights(network),
                bound -> {
                  NDArray output = output(thread, bound, logSigma);
                  System.arraycopy(output.toFloatArray(), 0, pass.output, 0, pass.output.length);
                  return output.square().mean();
                },
                pass.gradient,
                precision));
    return pass;
  }

  private static NDArray output(NetworkThread thread, BoundNetwork network, float[] logSigma) {
    NDList encoded =
        network.encode(thread.tensor("y", normal(COUNT * IMAGE.size(), 3), IMAGE.batch(COUNT)));
    NDArray x = thread.tensor("x", normal(COUNT * IMAGE.size(), 4), IMAGE.batch(COUNT));
    return network
        .denoise(x, thread.tensor("sigma", logSigma, new Shape(COUNT)), encoded.subNDList(1))
        .add(encoded.head());
  }

  private static <T> T onAThread(Function<NetworkThread, T> work) {
    try (NetworkThreads threads = new NetworkThreads(Device.cpu())) {
      return threads.run(1, (thread, k) -> work.apply(thread)).get(0);
    }
  }

  /** The length of the difference over that of the expected values. */
  private static double difference(float[] actual, float[] expected, int from, int to) {
    return Math.sqrt(
        IntStream.range(from, to).mapToDouble(i -> Math.pow(actual[i] - expected[i], 2)).sum()
            / IntStream.range(from, to).mapToDouble(i -> Math.pow(expected[i], 2)).sum());
  }

  private static float[] normal(int size, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    float[] values = new float[size];
    IntStream.range(0, size).forEach(i -> values[i] = (float) random.nextGaussian());
    return values;
  }
}
