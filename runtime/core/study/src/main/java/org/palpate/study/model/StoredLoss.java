package org.palpate.study.model;

import org.palpate.diffusion.training.LossPoint;

/** The keys of a {@link LossPoint}. */
record StoredLoss(int step, double seconds, double training, double heldOut) {
  static StoredLoss of(LossPoint point) {
    return new StoredLoss(point.step(), point.seconds(), point.training(), point.heldOut());
  }

  LossPoint restore() {
    return new LossPoint(step, seconds, training, heldOut);
  }
}
