package org.palpate.diffusion.recipe;

/** Normalized pairs (x, y). Several threads read at once. */
public interface Pairs {
  /** The number of pairs. */
  int count();

  /** One pair's x. */
  float[] field(int index);

  /** One pair's y, with the scanner's noise of that reading of it. */
  float[] scan(int index, long reading);
}
