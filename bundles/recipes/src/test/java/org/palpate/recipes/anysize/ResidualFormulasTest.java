package org.palpate.recipes.anysize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.architectures.AnySizeArchitecture;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.NetworkThreads;
import org.palpate.diffusion.engine.PyTorch;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.recipe.Constants;

class ResidualFormulasTest {
  @Test
  void aModelThatWasStoredWithoutTheDenoisersViewOfXKeepsItsNetwork() {
    Map<String, Double> stored = new HashMap<>(ResidualFormulas.DEFAULTS.values());
    stored
        .keySet()
        .removeAll(List.of("denoiser-sees-x", "x-gain", "softest-spread", "spread-weight"));
    TensorShape scan = new TensorShape(2, 20, 20);
    assertThat(new ResidualFormulas(scan, new Constants(stored, Map.of())).shapes())
        .isEqualTo(new NetworkShapes(scan, scan.withChannels(3), 3, 2, false));
  }

  /** Untrained, the denoiser is exact for u that is distributed as the recipe's own noise. */
  @Test
  void anUntrainedNetworkSamplesTheNoisesCovarianceOnAGridThatItWasNotBuiltFor() {
    PyTorch.engine();
    ResidualFormulas built =
        new ResidualFormulas(new TensorShape(2, 20, 20), ResidualFormulas.DEFAULTS);
    Settings narrow = Settings.empty().with(Setting.integer("width", ""), 4);
    Network network =
        new Network(new AnySizeArchitecture().build(narrow, built.shapes()), built.shapes(), 1);
    int rows = 12;
    int columns = 44;
    List<RandomGenerator> generators =
        IntStream.range(0, 800).mapToObj(i -> Seeds.random(1, "test", i)).toList();
    float[] x;
    try (NetworkThreads threads = new NetworkThreads()) {
      NetworkThreads.Task<float[]> task =
          (thread, k) ->
              thread.sample(
                  built.on(rows, columns),
                  thread.frozen(network, network.initialWeights()),
                  new float[2 * rows * columns],
                  generators,
                  built.constants().tuning().samplerSteps());
      x = threads.run(1, task).get(0);
    }
    double variance = Math.pow(Math.exp(-1.8) + 0.008, 2);
    for (int lag : new int[] {0, 1, 6}) {
      double covariance =
          IntStream.range(0, x.length)
              .filter(i -> i % columns >= lag)
              .mapToDouble(i -> x[i] * x[i - lag])
              .average()
              .orElseThrow();
      double smooth =
          IntStream.range(0, 4)
              .mapToDouble(k -> 0.2 * Math.exp(-0.5 * Math.pow(lag / (1.3 * (1 << k)), 2)))
              .sum();
      assertThat(covariance / variance).isCloseTo(smooth + (lag == 0 ? 0.2 : 0), within(0.05));
    }
  }
}
