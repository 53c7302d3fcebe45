package org.palpate.study.dataset;

import java.util.random.RandomGenerator;
import org.palpate.api.Field;
import org.palpate.diagnostics.screen.Simulations;

/** A dataset as the scanner would see it: with fresh noise at every reading. */
public record NoisyPairs(Dataset pairs, Scanner scanner) implements Simulations {
  @Override
  public int count() {
    return pairs.count();
  }

  @Override
  public Field clean(int index) {
    return scanner.withoutNoise(pairs.y(index));
  }

  @Override
  public Field scan(int index, RandomGenerator random) {
    return scanner.at(pairs.numbers(index)).scan(pairs.y(index), random);
  }
}
