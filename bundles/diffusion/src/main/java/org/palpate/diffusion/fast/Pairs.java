package org.palpate.diffusion.fast;

import java.util.random.RandomGenerator;

/** Normalized pairs (x, y). Several threads read at once. */
public interface Pairs {
  /** The number of pairs. */
  int count();

  /** One pair's x. */
  float[] field(int index);

  /** One pair's y, with scanner noise drawn anew from {@code random}. */
  float[] scan(int index, RandomGenerator random);
}
