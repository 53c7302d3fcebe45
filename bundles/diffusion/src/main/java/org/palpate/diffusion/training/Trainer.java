package org.palpate.diffusion.training;

import ai.djl.ndarray.NDArray;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.NetworkThreads;
import org.palpate.diffusion.engine.Seeds;
import org.palpate.diffusion.recipe.BoundNetwork;
import org.palpate.diffusion.recipe.Formulas;
import org.palpate.diffusion.recipe.Pairs;
import org.palpate.diffusion.recipe.Tensors;
import org.palpate.diffusion.recipe.Tuning;

/** Trains a network one step at a time, so that its caller can checkpoint between any two. */
public final class Trainer implements AutoCloseable {
  private static final int CURVE_POINTS = 25;
  private static final int FEWEST_STEPS_A_POINT = 40;
  private static final int HELD_OUT_BATCHES = 10;

  private final Formulas formulas;
  private final Tuning tuning;
  private final Network network;
  private final TrainingPlan plan;
  private final Pairs training;
  private final Pairs heldOut;
  private final Shuffle shuffle;
  private final NetworkThreads threads;
  private final Optimizer optimizer;
  private final float[][] gradients;

  /** A trainer, which holds threads until it is closed. */
  public Trainer(
      Formulas formulas,
      Tuning tuning,
      Network network,
      TrainingPlan plan,
      Pairs training,
      Pairs heldOut) {
    this.formulas = formulas;
    this.tuning = tuning;
    this.network = network;
    this.plan = plan;
    this.training = training;
    this.heldOut = heldOut;
    shuffle = new Shuffle(plan.seed(), training.count());
    threads = new NetworkThreads(plan.device());
    optimizer = new Optimizer(network, formulas.optimizer(), tuning.weightDecay(), plan, threads);
    gradients = new float[Math.min(threads.count(), plan.batch())][network.size()];
  }

  /** True when the plan is fulfilled, or when more steps would only learn the pairs by heart. */
  public boolean isDone(TrainingState state) {
    return plan.progress(state) >= 1 || (tuning.overfitting() == 0 && state.isOverfitting());
  }

  /** Advances the state by one step. */
  public void step(TrainingState state) {
    long started = System.nanoTime();
    List<Examples.Source> examples = examples(state);
    int most = gradients.length * network.examplesPerPass(formulas.problem().field());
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

  private List<Examples.Source> examples(TrainingState state) {
    long first = (long) state.step * plan.batch();
    return LongStream.range(first, first + plan.batch())
        .mapToObj(
            at ->
                new Examples.Source(
                    shuffle.at(at), shuffle.epoch(at), Seeds.random(plan.seed(), "example", at)))
        .toList();
  }

  private boolean isCurvePointDue(TrainingState state) {
    double done = plan.progress(state);
    // Where the best point is kept whatever comes, the untrained network competes too.
    return done >= 1
        || (state.step == 1 && tuning.overfitting() == 0)
        || (state.recentSteps >= FEWEST_STEPS_A_POINT
            && done * CURVE_POINTS >= state.history.size() + 1);
  }

  /**
   * These examples' share of the batch's loss; its gradient ends up in the first thread's buffer.
   */
  private double differentiate(List<Examples.Source> examples, TrainingState state) {
    int busy = Math.min(gradients.length, examples.size());
    Pairs pairs = training.forBatch(state.step);

    List<Double> losses =
        threads.run(
            busy,
            (thread, k) -> {
              List<Examples.Source> own = share(examples, k, busy);
              Examples batch = new Examples(formulas, pairs, own);
              Function<BoundNetwork, NDArray> loss =
                  bound -> {
                    NDArray mean = batch.loss(thread, bound);
                    return mean.mul(Tensors.scalar(mean, own.size() / (double) plan.batch()));
                  };
              double value =
                  thread.differentiate(
                      network, state.weights, loss, gradients[k], plan.precision());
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
    int each = Math.min(plan.batch(), network.examplesPerPass(formulas.problem().field()));
    double sum = 0;
    for (int done = 0; done < HELD_OUT_BATCHES; done += threads.count()) {
      int base = done;
      NetworkThreads.Task<Float> task =
          (thread, k) -> {
            List<Examples.Source> examples =
                IntStream.range((base + k) * each, (base + k + 1) * each)
                    .mapToObj(
                        i ->
                            new Examples.Source(
                                i % heldOut.count(),
                                i / heldOut.count(),
                                Seeds.random(plan.seed(), "held-out", i)))
                    .toList();
            return new Examples(formulas, heldOut.forBatch(base + k), examples)
                .loss(thread, thread.frozen(network, state.average))
                .getFloat();
          };
      for (double loss : threads.run(Math.min(threads.count(), HELD_OUT_BATCHES - done), task)) {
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
    threads.close();
  }
}
