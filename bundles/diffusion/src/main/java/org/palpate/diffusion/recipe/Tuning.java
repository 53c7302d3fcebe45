package org.palpate.diffusion.recipe;

/**
 * How a recipe's network is trained.
 *
 * @param steps unless the study gives a number or a time
 * @param learningRate unless the study gives one
 * @param weightDecay the share of a weight that a step takes off, over the learning rate
 * @param overfitting how far the held-out loss must have risen, as a share, for earlier weights to
 *     be kept in place of the last
 */
public record Tuning(
    Update update, int steps, double learningRate, double weightDecay, double overfitting) {
  /** The optimizer with its schedule and its weight average. */
  public enum Update {
    /** Muon and Adam, clipped; the rate warms up and decays; the average has a growing memory. */
    MUON,
    /** Plain Adam at a constant rate; the average decays by 0.999. */
    ADAM
  }
}
