package org.palpate.diagnostics.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.diagnostics.importance.Likelihood.Point;

/** The sampler against posteriors and evidences that have a closed form. */
class AdaptiveSamplerTest {
  private static final class Counted implements Likelihood {
    final ToDoubleFunction<double[]> function;
    final int budget;
    int calls;

    Counted(int budget, ToDoubleFunction<double[]> function) {
      this.budget = budget;
      this.function = function;
    }

    @Override
    public List<Point> at(List<double[]> places) {
      return places.stream().map(z -> new Point(calls++, z, function.applyAsDouble(z))).toList();
    }

    @Override
    public int remaining() {
      return budget - calls;
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 0.001", "6, 0.05"})
  void aGaussianHasItsMomentsAndItsEvidence(int dimension, double sigma) throws Exception {
    WeightedPoints found = sample(dimension, eachOf(z -> logNormal(0.8, z, sigma)));
    double variance = sigma * sigma / (1 + sigma * sigma);
    double mean = 0.8 / (1 + sigma * sigma);
    assertThat(found.effectiveSize()).isGreaterThanOrEqualTo(400);
    assertThat(found.logEvidence())
        .isCloseTo(dimension * logNormal(0.8, 0, Math.hypot(1, sigma)), within(0.04));
    assertThat(found.logEvidenceError()).isBetween(0.001, 0.05);
    assertThat(mean(found, z -> z[0])).isCloseTo(mean, within(0.05 * Math.sqrt(variance)));
    assertThat(mean(found, z -> Math.pow(z[0] - mean, 2)))
        .isCloseTo(variance, within(0.1 * variance));
  }

  @Test
  void eachOfEightModesGetsItsShare() throws Exception {
    WeightedPoints found = sample(3, eachOf(z -> logNormal(1, z * z, 0.02)));
    for (int signs = 0; signs < 8; signs++) {
      int wanted = signs;
      assertThat(
              mean(
                  found,
                  z ->
                      (z[0] > 0 ? 1 : 0) + (z[1] > 0 ? 2 : 0) + (z[2] > 0 ? 4 : 0) == wanted
                          ? 1
                          : 0))
          .isCloseTo(0.125, within(0.03));
    }
    // z² has the density of χ² with one degree of freedom, which at 1 is the normal one.
    assertThat(found.logEvidence()).isCloseTo(3 * logNormal(1, 0, 1), within(0.05));
  }

  @Test
  void aNarrowModeBesideAWideOneIsFound() throws Exception {
    ToDoubleFunction<double[]> wide = eachOf(z -> logNormal(1, z, 0.1));
    ToDoubleFunction<double[]> narrow = eachOf(z -> logNormal(-1, z, 0.02));
    WeightedPoints found =
        sample(2, z -> Weights.logSumExp(wide.applyAsDouble(z), narrow.applyAsDouble(z)));
    assertThat(mean(found, z -> z[0] < 0 ? 1 : 0)).isCloseTo(0.5, within(0.03));
  }

  @Test
  void aThinRingIsCoveredAllRound() throws Exception {
    WeightedPoints found = sample(2, z -> logNormal(1, z[0] * z[0] + z[1] * z[1], 0.05));
    assertThat(found.logEvidence()).isCloseTo(Math.log(0.5) - 0.5, within(0.08));
    assertThat(mean(found, z -> z[0])).isCloseTo(0, within(0.08));
    assertThat(mean(found, z -> z[1])).isCloseTo(0, within(0.08));
  }

  @Test
  void placesThatAreRuledOutCountInTheEvidence() throws Exception {
    WeightedPoints found = sample(2, z -> z[0] > 2 ? 0 : Double.NEGATIVE_INFINITY);
    assertThat(found.logEvidence())
        .isCloseTo(Math.log(new NormalDistribution().cumulativeProbability(-2)), within(0.06));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 60, 333})
  void aSmallBudgetIsSpentAndNotExceeded(int budget) throws Exception {
    Counted likelihood = new Counted(budget, eachOf(z -> logNormal(0.8, z, 0.01)));
    WeightedPoints found = new AdaptiveSampler(likelihood, 3, 1).sample(400);
    assertThat(likelihood.calls).isEqualTo(budget);
    assertThat(found.effectiveSize()).isBetween(0.99, (double) budget);
  }

  @Test
  void aLikelihoodThatRulesOutEverythingGivesNoWeight() throws Exception {
    assertThat(
            new AdaptiveSampler(new Counted(300, z -> Double.NEGATIVE_INFINITY), 2, 1)
                .sample(400)
                .effectiveSize())
        .isZero();
  }

  @Test
  void resamplingGivesEachPointItsShare() {
    Weights weights =
        Weights.ofLogs(new double[] {Double.NEGATIVE_INFINITY, 700, 700 + Math.log(3), -50});
    int[] picked = weights.resample(40, new SplittableRandom(1));
    assertThat(Arrays.stream(picked).filter(point -> point == 1).count()).isEqualTo(10);
    assertThat(Arrays.stream(picked).filter(point -> point == 2).count()).isEqualTo(30);
    assertThat(picked).isNotEqualTo(Arrays.stream(picked).sorted().toArray());
  }

  private static WeightedPoints sample(int dimension, ToDoubleFunction<double[]> function)
      throws Exception {
    return new AdaptiveSampler(new Counted(20_000, function), dimension, 1).sample(400);
  }

  private static ToDoubleFunction<double[]> eachOf(DoubleUnaryOperator term) {
    return z -> Arrays.stream(z).map(term).sum();
  }

  private static double logNormal(double x, double mean, double sd) {
    return new NormalDistribution(null, mean, sd).logDensity(x);
  }

  private static double mean(WeightedPoints found, ToDoubleFunction<double[]> of) {
    return IntStream.range(0, found.points().size())
        .mapToDouble(i -> found.weights().get(i) * of.applyAsDouble(found.points().get(i).z()))
        .sum();
  }
}
