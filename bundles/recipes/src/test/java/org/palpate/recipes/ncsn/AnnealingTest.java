package org.palpate.recipes.ncsn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class AnnealingTest {
  /** Song and Ermon 2020 give σ₁ = 50, L = 232, T = 5 and ε = 6.2e-6 for CIFAR-10. */
  @Test
  void theRulesGiveAboutThePublishedSettings() {
    assertThat(Annealing.levelsFor(50, 0.01, 3072)).isBetween(210, 240);
    assertThat(Annealing.epsilonFor(50, 0.01, 232, 5)).isCloseTo(6.2e-6, withinPercentage(5));
  }

  @Test
  void aFewValuesStillGetLevels() {
    Annealing annealing = new Annealing(2, 0.01, Annealing.levelsFor(2, 0.01, 1), 5, 1e-5);
    assertThat(annealing.sigma(0) / annealing.sigma(1)).isBetween(1.15, 1.2);
    assertThat(annealing.sigma(annealing.levels() - 1)).isCloseTo(0.01, within(1e-12));
  }
}
