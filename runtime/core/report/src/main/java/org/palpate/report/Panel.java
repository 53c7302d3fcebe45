package org.palpate.report;

/** One titled plot of a picture. */
interface Panel {
  int width();

  int height();

  /** Draws with its top left corner at the canvas's origin. */
  void draw(Canvas canvas);

  /** This panel without the labels that its left neighbour already shows. */
  default Panel after(Panel neighbour) {
    return this;
  }
}
