package org.palpate.diffusion.training;

import java.util.random.RandomGenerator;
import org.palpate.diffusion.engine.Seeds;

/** The order of the training pairs: each once an epoch, shuffled by the seed and the epoch. */
final class Shuffle {
  private final long seed;
  private final int[] order;
  private long epoch = -1;

  Shuffle(long seed, int count) {
    this.seed = seed;
    order = new int[count];
  }

  /** How often every pair has come before this position. */
  long epoch(long position) {
    return position / order.length;
  }

  /** The pair that comes at this position of the whole training. */
  int at(long position) {
    if (epoch(position) != epoch) {
      epoch = epoch(position);
      RandomGenerator random = Seeds.random(seed, "epoch", epoch);
      for (int i = 0; i < order.length; i++) {
        int j = random.nextInt(i + 1);
        order[i] = order[j];
        order[j] = i;
      }
    }
    return order[(int) (position % order.length)];
  }
}
