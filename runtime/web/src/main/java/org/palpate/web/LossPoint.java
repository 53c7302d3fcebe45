package org.palpate.web;

/** One point of a study's loss curve: the mean training loss since the last, and the held-out. */
public record LossPoint(int step, double seconds, double training, double heldOut) {}
