package org.palpate.report;

/** One titled plot of a picture. */
interface Panel {
  int width();

  int height();

  /** Draws with its top left corner at the canvas's origin. */
  void draw(Canvas canvas);

  /** The same without what its left neighbour already says. */
  default Panel after(Panel neighbour) {
    return this;
  }
}
