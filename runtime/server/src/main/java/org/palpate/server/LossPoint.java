package org.palpate.server;

/** One point of a study's loss curve: the mean training loss since the last, and the held-out. */
record LossPoint(int step, double seconds, double training, double heldOut) {}
