package org.palpate.diffusion.training;

import org.palpate.diffusion.engine.Lanes;
import org.palpate.diffusion.engine.Network;

/**
 * One update of the weights: the gradient is clipped to norm 1, weight matrices follow {@link
 * Muon}, all else follows Adam (Kingma and Ba 2015), and a running average trails behind.
 *
 * <p>Each vector has a plain loop of its own, which the compiler turns into SIMD.
 */
final class Optimizer {
  private static final float BETA_1 = 0.9f;
  private static final float BETA_2 = 0.99f;
  private static final float EPSILON = 1e-8f;
  // Keeps an unused weight's moments from decaying into slow subnormal numbers.
  private static final float TINY = 1e-30f;
  // The average's memory grows with the step (Karras et al. 2024): about the last 3 % of them.
  private static final double AVERAGE_POWER = 30;

  private final Muon muon;
  private final float[] direction;

  Optimizer(Network network, Lanes lanes) {
    muon = new Muon(network.layout(), lanes);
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
  void step(TrainingState state, float[] g, double norm, double rate) {
    int t = ++state.step;
    float[] m = state.firstMoment;
    float[] v = state.secondMoment;
    float[] d = direction;
    blend(g, (float) Math.min(1, 1 / norm), g, 0);
    blend(m, BETA_1, g, 1 - BETA_1);
    for (int i = 0; i < v.length; i++) {
      v[i] = BETA_2 * v[i] + (1 - BETA_2) * g[i] * g[i] + TINY;
    }
    float unbiasM = (float) (1 / (1 - Math.pow(BETA_1, t)));
    float unbiasV = (float) (1 / (1 - Math.pow(BETA_2, t)));
    for (int i = 0; i < d.length; i++) {
      d[i] = unbiasM * m[i] / ((float) Math.sqrt(unbiasV * v[i]) + EPSILON);
    }
    // Muon looks ahead, as Nesterov's momentum does.
    blend(g, 1 - BETA_1, m, BETA_1);
    muon.steer(g, d);
    blend(state.weights, 1, d, (float) -rate);
    float kept = (float) Math.pow(1 - 1.0 / t, AVERAGE_POWER);
    blend(state.average, kept, state.weights, 1 - kept);
  }

  /** x ← a x + b y. */
  private static void blend(float[] x, float a, float[] y, float b) {
    for (int i = 0; i < x.length; i++) {
      x[i] = a * x[i] + b * y[i] + TINY;
    }
  }
}
