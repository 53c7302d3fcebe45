package org.palpate.noise;

import java.util.random.RandomGenerator;

/**
 * The pixels that one scan loses. Each step hides its share of all pixels among those still
 * visible, so the shares add up; one pixel always stays.
 */
final class Mask {
  private final int rows;
  private final int columns;
  private final RandomGenerator random;
  private final boolean[] hidden;
  private int visible;

  Mask(int rows, int columns, RandomGenerator random) {
    this.rows = rows;
    this.columns = columns;
    this.random = random;
    hidden = new boolean[rows * columns];
    visible = hidden.length;
  }

  void hideLines(double share, boolean wholeRows) {
    int lines = wholeRows ? rows : columns;
    int length = wholeRows ? columns : rows;
    int wanted = Math.min(lines - 1, rounded(share * lines));
    for (int line = 0; wanted > 0; line++) {
      if (random.nextInt(lines - line) < wanted) {
        wanted--;
        for (int i = 0; i < length; i++) {
          hide(wholeRows ? line * columns + i : i * columns + line);
        }
      }
    }
  }

  /** Patches may hang over the edges, so that all pixels are equally at risk. */
  void hidePatches(double share, double size) {
    int goal = visible - quota(share);
    int height = (int) Math.min(rows, Math.rint(size));
    int width = (int) Math.min(columns, Math.rint(size));
    while (visible > goal) {
      int top = random.nextInt(1 - height, rows);
      int left = random.nextInt(1 - width, columns);
      hideUntil(
          goal,
          Math.max(0, top),
          Math.min(rows, top + height),
          Math.max(0, left),
          Math.min(columns, left + width));
    }
  }

  void hidePoints(double share) {
    int wanted = quota(share);
    int candidates = visible;
    for (int pixel = 0; wanted > 0; pixel++) {
      if (!hidden[pixel] && random.nextInt(candidates--) < wanted) {
        wanted--;
        hide(pixel);
      }
    }
  }

  /** Puts NaN at the hidden pixels of every channel, in place. */
  double[] applyTo(double[] values) {
    for (int start = 0; start < values.length; start += hidden.length) {
      for (int pixel = 0; pixel < hidden.length; pixel++) {
        if (hidden[pixel]) {
          values[start + pixel] = Double.NaN;
        }
      }
    }
    return values;
  }

  /** The last patch is cut short, from above or from below, when the share is reached. */
  private void hideUntil(int goal, int top, int bottom, int left, int right) {
    boolean downward = random.nextBoolean();
    for (int i = 0; i < bottom - top; i++) {
      int row = downward ? top + i : bottom - 1 - i;
      for (int j = 0; j < right - left && visible > goal; j++) {
        hide(row * columns + (downward ? left + j : right - 1 - j));
      }
    }
  }

  private void hide(int pixel) {
    if (!hidden[pixel]) {
      hidden[pixel] = true;
      visible--;
    }
  }

  private int quota(double share) {
    return Math.min(visible - 1, rounded(share * hidden.length));
  }

  /** Rounds up or down at random, so that the mean is exact. */
  private int rounded(double count) {
    return (int) (count + random.nextDouble());
  }
}
