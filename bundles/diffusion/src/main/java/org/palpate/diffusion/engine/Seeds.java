package org.palpate.diffusion.engine;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Random generators addressed by number, so that no result depends on the order of the work. */
public final class Seeds {
  private Seeds() {}

  /** The generator for one item of one purpose, such as draw 17 of the prior. */
  public static RandomGenerator random(long seed, String purpose, long index) {
    return new SplittableRandom(mix(mix(mix(seed) + purpose.hashCode()) + index));
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
