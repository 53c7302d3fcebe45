package org.palpate.recipes.ncsn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.architectures.RefineNetArchitecture;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.NetworkThreads;
import org.palpate.diffusion.engine.PyTorch;
import org.palpate.diffusion.engine.WeightSpec;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.SamplerNoise;

/** The recipe on its network, against the results of {@code src/test/python/ncsn_twin.py}. */
class NcsnTwinTest {
  private static final TensorShape FIELD = new TensorShape(1, 12, 10);
  private static final TensorShape SCAN = new TensorShape(2, 6, 5);

  private final Formulas formulas =
      new NcsnFormulas(Problem.of(SCAN, FIELD), new Annealing(2, 0.1, 2, 1, 0.002));
  private final Network network;
  private final float[] weights;

  NcsnTwinTest() {
    PyTorch.engine();
    Settings narrow = Settings.empty().with(Setting.integer("width", ""), 4);
    network =
        new Network(
            new RefineNetArchitecture().build(narrow, formulas.shapes()), formulas.shapes(), 1);
    FloatBuffer all = FloatBuffer.allocate(network.size());
    for (int k = 0; k < network.layout().size(); k++) {
      Shape shape = new Shape(network.layout().get(k).shape());
      for (float value : pattern(10 + k, shape.size())) {
        all.put(value / (float) Math.sqrt(shape.size() / (double) shape.get(0)));
      }
    }
    weights = all.array();
  }

  @Test
  void theLossAndItsGradientAreTheTwins() throws IOException {
    float[] gradient = new float[weights.length];
    Function<BoundNetwork, NDArray> loss =
        bound -> {
          NDArray sigma = bound.tensor(new float[] {2, 0.1f}, new Shape(2, 1, 1, 1));
          return formulas.loss(
              bound,
              new Batch(
                  batch(bound, 1, FIELD), batch(bound, 2, SCAN), batch(bound, 3, FIELD), sigma));
        };
    double value =
        onAThread((thread, index) -> thread.differentiate(network, weights, loss, gradient));
    assertThat(value).isCloseTo(twin("loss")[0], within(1e-5));

    double[] norms = twin("gradient-norms");
    double[] projections = twin("gradient-projections");
    assertThat(norms).hasSameSizeAs(network.layout());
    FloatBuffer rest = FloatBuffer.wrap(gradient);
    for (int k = 0; k < norms.length; k++) {
      WeightSpec parameter = network.layout().get(k);
      double squares = 0;
      double projection = 0;
      for (float direction : pattern(4, new Shape(parameter.shape()).size())) {
        double g = rest.get();
        squares += g * g;
        projection += g * direction;
      }
      Offset<Double> rounding = within(1e-3 * norms[k] + 1e-7);
      assertThat(Math.sqrt(squares)).as(parameter.name()).isCloseTo(norms[k], rounding);
      assertThat(projection).as(parameter.name()).isCloseTo(projections[k], rounding);
    }
  }

  @Test
  void theLangevinStepsAreTheTwins() throws IOException {
    float[] samples =
        onAThread(
            (thread, index) -> {
              BoundNetwork bound = thread.frozen(network, weights);
              NDArray y = bound.tensor(pattern(2, SCAN.size()), SCAN.batch(1));
              return formulas
                  .sample(bound, y, new PatternNoise(bound, new AtomicInteger(6)), 2)
                  .toFloatArray();
            });
    assertThat(IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).toArray())
        .containsExactly(twin("samples"), within(1e-4));
  }

  private record PatternNoise(BoundNetwork bound, AtomicInteger stream) implements SamplerNoise {
    @Override
    public NDArray gaussian() {
      return batch(bound, stream.getAndIncrement(), FIELD);
    }

    @Override
    public NDArray uniform() {
      return batch(bound, 5, FIELD).add(1).div(2);
    }
  }

  private static NDArray batch(BoundNetwork bound, int stream, TensorShape shape) {
    return bound.tensor(pattern(stream, 2L * shape.size()), shape.batch(2));
  }

  private static float[] pattern(long stream, long size) {
    float[] values = new float[(int) size];
    for (int i = 0; i < size; i++) {
      values[i] = ((i + 7 * stream) * (i + 7 * stream) * 31 + i * stream) % 1009 / 504f - 1;
    }
    return values;
  }

  private static <T> T onAThread(NetworkThreads.Task<T> task) {
    try (NetworkThreads threads = new NetworkThreads(Device.cpu())) {
      return threads.run(1, task).get(0);
    }
  }

  private static double[] twin(String name) throws IOException {
    try (InputStream in = NcsnTwinTest.class.getResourceAsStream("twin.txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(name + " "))
          .flatMap(line -> Stream.of(line.split(" ")).skip(1))
          .mapToDouble(Double::parseDouble)
          .toArray();
    }
  }
}
