package org.palpate.diffusion.training;

import ai.djl.Device;
import org.palpate.diffusion.script.Precision;

/**
 * How to train. The training ends at whichever of the two limits comes first.
 *
 * @param seconds infinite for no limit on time
 * @param precision that of the gradient steps
 */
public record TrainingPlan(
    long seed,
    int steps,
    double seconds,
    int batch,
    double learningRate,
    Device device,
    Precision precision) {
  private static final double WARM_UP = 0.02;
  private static final double DECAY = 0.7;

  /** The share of the training that is done. */
  public double progress(TrainingState state) {
    return Math.min(1, Math.max(state.step / (double) steps, state.seconds / seconds));
  }

  /** The share of the learning rate for the next step: a short warm-up, a plateau, then to zero. */
  double schedule(TrainingState state) {
    double done = progress(state);
    double warmth = Math.max(done / WARM_UP, (state.step + 1) / 200.0);
    return Math.min(1, Math.min(warmth, (1 - done) / DECAY));
  }
}
