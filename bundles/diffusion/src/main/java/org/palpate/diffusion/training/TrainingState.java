package org.palpate.diffusion.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that a training needs to carry on. Every random number is addressed by the seed and the step,
 * so the step is the whole random state.
 */
public final class TrainingState {
  /** The state's numbers, apart from its long vectors. */
  public record Counters(
      int step, double seconds, double recentLoss, int recentSteps, List<LossPoint> history) {}

  /** The names of the vectors, each as long as the weights. */
  public static final List<String> VECTORS =
      List.of("weights", "average", "best", "first-moment", "second-moment");

  private static final int RISES = 5;

  final float[] weights;
  final float[] average;
  final float[] best;
  final float[] firstMoment;
  final float[] secondMoment;
  final List<LossPoint> history;
  int step;
  double seconds;
  double recentLoss;
  int recentSteps;

  /** A stored state; takes the vectors over, in the order of {@link #VECTORS}. */
  public TrainingState(Counters counters, List<float[]> vectors) {
    weights = vectors.get(0);
    average = vectors.get(1);
    best = vectors.get(2);
    firstMoment = vectors.get(3);
    secondMoment = vectors.get(4);
    history = new ArrayList<>(counters.history());
    step = counters.step();
    seconds = counters.seconds();
    recentLoss = counters.recentLoss();
    recentSteps = counters.recentSteps();
  }

  /** The state before the first step. */
  public static TrainingState fresh(float[] weights) {
    int size = weights.length;
    return new TrainingState(
        new Counters(0, 0, 0, 0, List.of()),
        List.of(weights, weights.clone(), weights.clone(), new float[size], new float[size]));
  }

  /** The numbers to store. */
  public Counters counters() {
    return new Counters(step, seconds, recentLoss, recentSteps, List.copyOf(history));
  }

  /** The vectors to store, not copied. */
  public List<float[]> vectors() {
    return List.of(weights, average, best, firstMoment, secondMoment);
  }

  /** The point whose weights are the result: the last, unless one was better by this share. */
  public LossPoint chosen(double overfitting) {
    LossPoint last = history.get(history.size() - 1);
    LossPoint lowest = Collections.min(history, Comparator.comparingDouble(LossPoint::heldOut));
    return lowest.heldOut() < (1 - overfitting) * last.heldOut() ? lowest : last;
  }

  /** True once the held-out loss has risen at so many points running that it will not come back. */
  boolean isOverfitting() {
    int last = history.size() - 1;
    return last >= RISES
        && IntStream.range(last - RISES, last)
            .allMatch(i -> history.get(i + 1).heldOut() > history.get(i).heldOut());
  }

  /** The averaged weights at the {@link #chosen} point. */
  public float[] result(double overfitting) {
    return (chosen(overfitting).step() == step ? average : best).clone();
  }

  void record(double heldOut) {
    if (history.stream().allMatch(point -> heldOut < point.heldOut())) {
      System.arraycopy(average, 0, best, 0, best.length);
    }
    history.add(new LossPoint(step, seconds, recentLoss / recentSteps, heldOut));
    recentLoss = 0;
    recentSteps = 0;
  }
}
