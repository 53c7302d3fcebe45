package org.palpate.architectures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.palpate.api.Settings;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.PosteriorSampler;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.SamplerNoise;

class SamplingInBatchesTest {
  private static final TensorShape VECTOR = new TensorShape(3, 1, 1);

  /** Changes an encoding in place and encodes a second scan, as a plugin's recipe may. */
  private record TwoScans(Problem problem, NetworkShapes shapes) implements Formulas {
    @Override
    public double drawSigma(RandomGenerator random) {
      return 1;
    }

    @Override
    public NDArray loss(BoundNetwork network, Batch batch) {
      throw new UnsupportedOperationException();
    }

    @Override
    public NDArray sample(BoundNetwork network, NDArray y, SamplerNoise noise, int steps) {
      NDList encoded = network.encode(y);
      NDArray mean = encoded.head().addi(network.encode(y.neg()).head());
      NDArray z = noise.gaussian();
      NDArray logSigma = z.mean(new int[] {1}).zerosLike();
      return network.denoise(z, logSigma, encoded.subNDList(1)).add(mean);
    }
  }

  @Test
  void aRememberedEncodingGivesTheSameSamplesAsAFreshOne() throws Exception {
    NetworkShapes shapes = new NetworkShapes(VECTOR, VECTOR, 3, 3, false);
    Network network = new Network(new MlpArchitecture().build(Settings.empty(), shapes), shapes, 1);
    float[] weights = network.initialWeights();
    RandomGenerator random = new SplittableRandom(1);
    for (int i = 0; i < weights.length; i++) {
      weights[i] += (float) (0.05 * random.nextGaussian());
    }
    List<float[]> remembered = new ArrayList<>();
    List<float[]> fresh = new ArrayList<>();
    Formulas formulas = new TwoScans(Problem.of(VECTOR, VECTOR), shapes);
    try (PosteriorSampler sampler =
        new PosteriorSampler(formulas, network, weights, Device.cpu())) {
      float[] scan = {1, -2, 3};
      // The formulas ignore the steps. With many, a thread draws only one batch from an encoding.
      sampler.sample(scan, 4501, 1, 7, remembered::add);
      sampler.sample(scan, 4501, 1000, 7, fresh::add);
    }
    assertThat(remembered).hasSize(4501).hasSameSizeAs(fresh);
    for (int i = 0; i < fresh.size(); i++) {
      assertThat(remembered.get(i)).containsExactly(fresh.get(i), within(1e-4f));
    }
  }
}
