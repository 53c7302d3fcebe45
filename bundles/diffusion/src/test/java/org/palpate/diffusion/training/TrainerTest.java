package org.palpate.diffusion.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.nn.Blocks;
import ai.djl.nn.core.Linear;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.palpate.diffusion.NetworkShapes;
import org.palpate.diffusion.ScoreNetwork;
import org.palpate.diffusion.TensorShape;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Problem;
import org.palpate.diffusion.recipe.SamplerNoise;
import org.palpate.diffusion.recipe.Tuning;
import org.palpate.diffusion.script.Precision;

class TrainerTest {
  private static final TensorShape SCAN = new TensorShape(1, 1, 1024);
  private static final int BATCH = 2 * Runtime.getRuntime().availableProcessors() + 1;

  /** The loss is the encoder's mean, so the field's size decides only how a batch is split. */
  private record MeanOfEncoder(TensorShape field) implements Formulas, Pairs {
    @Override
    public Problem problem() {
      return Problem.of(SCAN, field);
    }

    @Override
    public float[] scan(int index, long reading) {
      float[] values = new float[SCAN.size()];
      // Small enough that the gradient is not clipped.
      Arrays.fill(values, 0.1f * (index + 1) / BATCH);
      return values;
    }

    @Override
    public float[] field(int index) {
      return new float[field.size()];
    }

    @Override
    public int count() {
      return BATCH;
    }

    @Override
    public NetworkShapes shapes() {
      return new NetworkShapes(SCAN, field, 1, 1, false);
    }

    @Override
    public Optimizer optimizer() {
      return Optimizer.ADAM;
    }

    @Override
    public double drawSigma(RandomGenerator random) {
      return 1;
    }

    @Override
    public NDArray loss(BoundNetwork network, Batch batch) {
      return network.encode(batch.y()).head().mean();
    }

    @Override
    public NDArray sample(BoundNetwork network, NDArray y, SamplerNoise noise, int steps) {

      throw new UnsupportedOperationException();
    }
  }

  @Test
  void aBatchInSeveralPassesGivesTheGradientOfOnePass() {
    TrainingState whole = afterOneStep(1, 1 << 16);
    TrainingState split = afterOneStep(512, 1);
    assertThat(whole.firstMoment[0]).isPositive();
    assertThat(split.firstMoment[0]).isCloseTo(whole.firstMoment[0], withinPercentage(0.01));
    assertThat(split.recentLoss).isCloseTo(whole.recentLoss, withinPercentage(0.1));
  }

  private static TrainingState afterOneStep(int side, int examplesPerPass) {
    MeanOfEncoder task = new MeanOfEncoder(new TensorShape(1, side, side));
    ScoreNetwork blocks =
        new ScoreNetwork(Linear.builder().setUnits(1024).build(), Blocks.identityBlock());
    Network network = new Network(blocks, task.shapes(), 1);
    assertThat(network.examplesPerPass(task.field())).isEqualTo(examplesPerPass);
    TrainingPlan plan = new TrainingPlan(1, 10, 1e9, BATCH, 1e-3, Device.cpu(), Precision.FLOAT32);
    TrainingState state = TrainingState.fresh(network.initialWeights());
    try (Trainer trainer =
        new Trainer(task, new Tuning(10, BATCH, 1e-3, 0, 0.03, 1), network, plan, task, task)) {
      trainer.step(state);
    }
    return state;
  }
}
