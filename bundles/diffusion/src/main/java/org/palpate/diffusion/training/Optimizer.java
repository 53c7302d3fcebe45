package org.palpate.diffusion.training;

import org.jspecify.annotations.Nullable;
import org.palpate.diffusion.engine.Network;
import org.palpate.diffusion.engine.NetworkThreads;
import org.palpate.diffusion.recipe.Formulas;

/**
 * One update of the weights by Adam (Kingma and Ba 2015), with a running average that trails
 * behind. Under {@link Formulas.Optimizer#MUON} the gradient is clipped to norm 1, and weight
 * matrices follow {@link Muon}.
 *
 * <p>Each vector has a plain loop of its own, which the compiler turns into SIMD.
 */
final class Optimizer {
  private static final float BETA_1 = 0.9f;
  private static final float EPSILON = 1e-8f;
  // Keeps an unused weight's moments from decaying into slow subnormal numbers.
  private static final float TINY = 1e-30f;
  // The average's memory grows with the step (Karras et al. 2024): about the last 3 % of them.
  private static final double AVERAGE_POWER = 30;
  private static final double AVERAGE_DECAY = 0.999;

  private final TrainingPlan plan;
  private final double weightDecay;
  private final @Nullable Muon muon;
  private final float[] direction;

  Optimizer(
      Network network,
      Formulas.Optimizer kind,
      double weightDecay,
      TrainingPlan plan,
      NetworkThreads threads) {
    this.plan = plan;
    this.weightDecay = weightDecay;
    muon = kind == Formulas.Optimizer.MUON ? new Muon(network.layout(), threads) : null;
    direction = new float[network.size()];
  }

  static double norm(float[] gradient) {
    double sum = 0;
    for (float g : gradient) {
      sum += (double) g * g;
    }
    return Math.sqrt(sum);
  }

  /** Takes one step along a gradient of the given norm, and uses the gradient's array up. */
  void step(TrainingState state, float[] g, double norm) {
    if (muon == null) {
      adam(state, g, 0.999f);
      // The first steps are forgotten sooner, or a short training would keep its random start.
      move(state, plan.learningRate(), Math.min(AVERAGE_DECAY, state.step / (state.step + 9.0)));
      return;
    }
    double rate = plan.learningRate() * plan.schedule(state);
    blend(g, (float) Math.min(1, 1 / norm), g, 0);
    adam(state, g, 0.99f);
    // Muon looks ahead, as Nesterov's momentum does.
    blend(g, 1 - BETA_1, state.firstMoment, BETA_1);
    muon.steer(g, direction);
    move(state, rate, Math.pow(1 - 1.0 / state.step, AVERAGE_POWER));
  }

  /** Counts the step, updates the moments, and leaves Adam's direction. */
  private void adam(TrainingState state, float[] g, float beta2) {
    int t = ++state.step;
    float[] m = state.firstMoment;
    float[] v = state.secondMoment;
    float[] d = direction;
    blend(m, BETA_1, g, 1 - BETA_1);
    for (int i = 0; i < v.length; i++) {
      v[i] = beta2 * v[i] + (1 - beta2) * g[i] * g[i] + TINY;
    }
    float unbiasM = (float) (1 / (1 - Math.pow(BETA_1, t)));
    float unbiasV = (float) (1 / (1 - Math.pow(beta2, t)));
    for (int i = 0; i < d.length; i++) {
      d[i] = unbiasM * m[i] / ((float) Math.sqrt(unbiasV * v[i]) + EPSILON);
    }
  }

  private void move(TrainingState state, double rate, double kept) {
    blend(state.weights, (float) (1 - rate * weightDecay), direction, (float) -rate);
    blend(state.average, (float) kept, state.weights, (float) (1 - kept));
  }

  /** x ← a x + b y. */
  static void blend(float[] x, float a, float[] y, float b) {
    for (int i = 0; i < x.length; i++) {
      x[i] = a * x[i] + b * y[i] + TINY;
    }
  }
}
