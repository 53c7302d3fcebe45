package org.palpate.diagnostics.screen;

import java.util.random.RandomGenerator;
import org.palpate.api.Field;

/** Measurements that are read one at a time, by several threads at once. All share one spec. */
public interface Simulations {
  /** How many there are. */
  int count();

  /** The noise-free measurement; for pairs that came with their noise, the scan itself. */
  Field clean(int index);

  /** The measurement with fresh noise. NaN means "not measured". */
  Field scan(int index, RandomGenerator random);
}
