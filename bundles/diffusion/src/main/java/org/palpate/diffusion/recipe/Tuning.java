package org.palpate.diffusion.recipe;

/**
 * The constants that Palpate itself reads. A study can override all but the decay and the
 * overfitting.
 *
 * @param steps the number of training steps
 * @param batch the pairs in each of them
 * @param learningRate the optimizer's largest step size
 * @param weightDecay the share of a weight that a step takes off, over the learning rate
 * @param overfitting how far the held-out loss must have risen, as a share, for earlier weights to
 *     be kept in place of the last. With 0 the best weights are always kept, and training stops
 *     once the held-out loss is clearly rising.
 * @param samplerSteps how many times a sample runs the denoiser
 */
public record Tuning(
    int steps,
    int batch,
    double learningRate,
    double weightDecay,
    double overfitting,
    int samplerSteps) {}
