package org.palpate.diffusion.training;

import ai.djl.ndarray.NDArray;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.palpate.diffusion.engine.Lanes;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.Pass;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.engine.Torch;
import org.palpate.diffusion.recipe.Batch;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Recipe;

/** Trains a network one step at a time, so that its caller can checkpoint between any two. */
public final class Trainer implements AutoCloseable {
  private static final int CURVE_POINTS = 25;
  private static final int FEWEST_STEPS_A_POINT = 40;
  private static final int HELD_OUT_BATCHES = 10;

  private final Recipe recipe;
  private final Network network;
  private final TrainingPlan plan;
  private final Pairs training;
  private final Pairs heldOut;
  private final Shuffle shuffle;
  private final Lanes lanes;
  private final Optimizer optimizer;
  private final float[][] gradients;

  /** A trainer, which holds threads until it is closed. */
  public Trainer(Recipe recipe, Network network, TrainingPlan plan, Pairs training, Pairs heldOut) {
    this.recipe = recipe;
    this.network = network;
    this.plan = plan;
    this.training = training;
    this.heldOut = heldOut;
    shuffle = new Shuffle(plan.seed(), training.count());
    lanes = new Lanes(plan.device());
    optimizer = new Optimizer(network, recipe.tuning(), plan, lanes);
    gradients = new float[Math.min(lanes.count(), plan.batch())][network.size()];
  }

  /** True when the plan is fulfilled, or when more steps would only learn the pairs by heart. */
  public boolean isDone(TrainingState state) {
    return plan.progress(state) >= 1
        || (recipe.tuning().overfitting() == 0 && state.isOverfitting());
  }

  /** Advances the state by one step. */
  public void step(TrainingState state) {
    long started = System.nanoTime();
    List<Batch.Example> examples = examples(state);
    int most = gradients.length * network.examplesPerPass(recipe.field());
    double loss = differentiate(examples.subList(0, Math.min(most, examples.size())), state);
    // A batch that is too large for one pass adds up its parts' gradients.
    for (int from = most; from < examples.size(); from += most) {
      float[] earlier = gradients[0].clone();
      loss += differentiate(examples.subList(from, Math.min(from + most, examples.size())), state);
      Optimizer.blend(gradients[0], 1, earlier, 1);
    }
    double norm = Optimizer.norm(gradients[0]);
    requireFinite(loss + norm, state);
    optimizer.step(state, gradients[0], norm);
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

  private List<Batch.Example> examples(TrainingState state) {
    long first = (long) state.step * plan.batch();
    return LongStream.range(first, first + plan.batch())
        .mapToObj(
            at ->
                new Batch.Example(
                    shuffle.at(at), shuffle.epoch(at), Seeds.random(plan.seed(), "example", at)))
        .toList();
  }

  private boolean isCurvePointDue(TrainingState state) {
    double done = plan.progress(state);
    // Where the best point is kept whatever comes, the untrained network competes too.
    return done >= 1
        || (state.step == 1 && recipe.tuning().overfitting() == 0)
        || (state.recentSteps >= FEWEST_STEPS_A_POINT
            && done * CURVE_POINTS >= state.history.size() + 1);
  }

  /** These examples' share of the batch's loss; its gradient ends up in the first lane's buffer. */
  private double differentiate(List<Batch.Example> examples, TrainingState state) {
    int busy = Math.min(gradients.length, examples.size());
    Pairs pairs = training.forBatch(state.step);
    Recipe sized = recipe.withShapesOf(pairs);
    List<Double> losses =
        lanes.run(
            busy,
            (lane, k) -> {
              List<Batch.Example> own = share(examples, k, busy);
              Batch batch = new Batch(sized, pairs, own);
              Function<Pass, NDArray> loss =
                  pass -> {
                    NDArray mean = sized.loss(lane, pass, batch);
                    return mean.mul(Torch.scalar(mean, own.size() / (double) plan.batch()));
                  };
              double value = lane.differentiate(network, state.weights, loss, gradients[k]);
              if (!Double.isFinite(value) && !batch.isFinite()) {
                throw new DivergedException(
                    state.step + 1, "a training pair holds such a value; check the noise model");
              }
              return value;
            });
    for (int k = 1; k < busy; k++) {
      Optimizer.blend(gradients[0], 1, gradients[k], 1);
    }
    return losses.stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The averaged weights' loss, with the same noise every time so that points compare. */
  private double heldOutLoss(TrainingState state) {
    int each = Math.min(plan.batch(), network.examplesPerPass(recipe.field()));
    double sum = 0;
    for (int done = 0; done < HELD_OUT_BATCHES; done += lanes.count()) {
      int base = done;
      Lanes.Task<Float> task =
          (lane, k) -> {
            List<Batch.Example> examples =
                IntStream.range((base + k) * each, (base + k + 1) * each)
                    .mapToObj(
                        i ->
                            new Batch.Example(
                                i % heldOut.count(),
                                i / heldOut.count(),
                                Seeds.random(plan.seed(), "held-out", i)))
                    .toList();
            Pairs pairs = heldOut.forBatch(base + k);
            Recipe sized = recipe.withShapesOf(pairs);
            return sized
                .loss(lane, lane.frozen(network, state.average), new Batch(sized, pairs, examples))
                .getFloat();
          };
      for (double loss : lanes.run(Math.min(lanes.count(), HELD_OUT_BATCHES - done), task)) {
        sum += loss;
      }
    }
    return sum / HELD_OUT_BATCHES;
  }

  private static <T> List<T> share(List<T> all, int part, int parts) {
    return all.subList(part * all.size() / parts, (part + 1) * all.size() / parts);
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
