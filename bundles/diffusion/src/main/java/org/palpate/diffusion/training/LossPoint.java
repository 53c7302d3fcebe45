package org.palpate.diffusion.training;

/** One point of the loss curve: the mean training loss since the last, and the held-out loss. */
public record LossPoint(int step, double seconds, double training, double heldOut) {}
