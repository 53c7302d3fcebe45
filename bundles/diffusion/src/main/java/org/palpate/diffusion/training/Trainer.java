package org.palpate.diffusion.training;

import ai.djl.ndarray.NDArray;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.palpate.diffusion.engine.Lanes;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.Pass;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.engine.Torch;
import org.palpate.diffusion.fast.Batch;
import org.palpate.diffusion.fast.FastRecipe;
import org.palpate.diffusion.fast.Pairs;

/** Trains a network one step at a time, so that its caller can checkpoint between any two. */
public final class Trainer implements AutoCloseable {
  private static final int CURVE_POINTS = 25;
  private static final int FEWEST_STEPS_A_POINT = 40;
  private static final int HELD_OUT_BATCHES = 10;

  private final FastRecipe recipe;
  private final Network network;
  private final TrainingPlan plan;
  private final Pairs training;
  private final Pairs heldOut;
  private final Shuffle shuffle;
  private final Lanes lanes = new Lanes();
  private final Optimizer optimizer;
  private final float[][] gradients;

  /** A trainer, which holds threads until it is closed. */
  public Trainer(
      FastRecipe recipe, Network network, TrainingPlan plan, Pairs training, Pairs heldOut) {
    this.recipe = recipe;
    this.network = network;
    this.plan = plan;
    this.training = training;
    this.heldOut = heldOut;
    shuffle = new Shuffle(plan.seed(), training.count());
    optimizer = new Optimizer(network, lanes);
    gradients = new float[Math.min(lanes.count(), plan.batch())][network.size()];
  }

  /** Advances the state by one step. */
  public void step(TrainingState state) {
    long started = System.nanoTime();

    double loss = differentiate(state);
    double norm = Optimizer.norm(gradients[0]);
    requireFinite(loss + norm, state);
    optimizer.step(state, gradients[0], norm, plan.rate(state));
    state.recentLoss += loss;
    state.recentSteps++;
    state.seconds += (System.nanoTime() - started) / 1e9;
    if (isCurvePointDue(state)) {
      started = System.nanoTime();
      double heldOutLoss = heldOutLoss(state);
      requireFinite(heldOutLoss, state);
      state.seconds += (System.nanoTime() - started) / 1e9;
      state.record(heldOutLoss);
    }
  }

  private boolean isCurvePointDue(TrainingState state) {
    double done = plan.progress(state);
    return done >= 1
        || (state.recentSteps >= FEWEST_STEPS_A_POINT
            && done * CURVE_POINTS >= state.history.size() + 1);
  }

  /** The batch's loss; its gradient ends up in the first lane's buffer. */
  private double differentiate(TrainingState state) {
    long first = (long) state.step * plan.batch();
    int[] pairs = LongStream.range(first, first + plan.batch()).mapToInt(shuffle::at).toArray();
    List<Double> losses =
        lanes.run(
            gradients.length,
            (lane, k) -> {
              int from = k * pairs.length / gradients.length;
              int to = (k + 1) * pairs.length / gradients.length;
              Batch batch =
                  recipe.batch(
                      training,
                      Arrays.copyOfRange(pairs, from, to),
                      i -> Seeds.random(plan.seed(), "example", first + from + i));
              double share = (to - from) / (double) pairs.length;
              Function<Pass, NDArray> loss =
                  pass -> {
                    NDArray mean = recipe.loss(lane, pass, batch);
                    return mean.mul(Torch.scalar(mean, share));
                  };
              double value = lane.differentiate(network, state.weights, loss, gradients[k]);
              if (!Double.isFinite(value) && !batch.isFinite()) {
                throw new DivergedException(
                    state.step + 1, "a training pair holds such a value; check the noise model");
              }
              return value;
            });
    float[] sum = gradients[0];
    for (int k = 1; k < gradients.length; k++) {
      float[] part = gradients[k];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += part[i];
      }
    }
    return losses.stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The averaged weights' loss, with the same noise every time so that points compare. */
  private double heldOutLoss(TrainingState state) {
    double sum = 0;
    for (int done = 0; done < HELD_OUT_BATCHES; done += lanes.count()) {
      int base = done;
      for (double loss :
          lanes.run(
              Math.min(lanes.count(), HELD_OUT_BATCHES - done),
              (lane, k) -> {
                int first = (base + k) * plan.batch();
                Batch batch =
                    recipe.batch(
                        heldOut,
                        IntStream.range(first, first + plan.batch())
                            .map(i -> i % heldOut.count())
                            .toArray(),
                        i -> Seeds.random(plan.seed(), "held-out", (long) first + i));
                return recipe.loss(lane, lane.frozen(network, state.average), batch).getFloat();
              })) {
        sum += loss;
      }
    }
    return sum / HELD_OUT_BATCHES;
  }

  private void requireFinite(double value, TrainingState state) {
    if (!Double.isFinite(value)) {
      throw new DivergedException(
          state.step + 1,
          "the weights blew up; lower train.learning-rate (now " + plan.learningRate() + ")");
    }
  }

  @Override
  public void close() {
    lanes.close();
  }
}
