package org.palpate.runtime.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.palpate.api.NumericArray;
import org.palpate.runtime.bench.Scores.Interval;

/** The measures of {@code bench measured}, on arrays whose answers are known. */
class ScoresTest {
  private final Random random = new Random(1);

  @Test
  void aRatioIsOfGeometricMeansAndLeavesOutOtherLabels() {
    double[] labels = {1, 1, 0, 0, -1, 2};
    // Sample k has the ratio k. The 5th of 99 values is their 5 % point.
    double[][] samples =
        IntStream.rangeClosed(1, 99)
            .mapToObj(k -> Scores.log(new double[] {k, 4 * k, 1, 4, 1000, 0.001}))
            .toArray(double[][]::new);
    Interval ratio = Scores.ratio(samples, labels, 1);
    assertThat(new double[] {ratio.low(), ratio.median(), ratio.high()})
        .containsExactly(new double[] {5, 50, 95}, within(1e-9));
  }

  @Test
  void samplesOfTheTruthsOwnDistributionCoverNineInTen() {
    double[] truth = normal(5000, 1);
    assertThat(coverage(truth, 1)).isCloseTo(90, within(1.5));
    // A standard normal lies within 1.645 / 2 with a probability of 59 %.
    assertThat(coverage(truth, 0.5)).isCloseTo(60, within(2.5));
  }

  @Test
  void theErrorIgnoresTheModulussScale() {
    assertThat(Scores.rmse(new double[] {7, 7, 7, 11}, new double[] {1, 1, 1, 3})).isEqualTo(1);
    assertThat(Scores.average(new double[][] {{1, 2}, {3, 8}})).containsExactly(2, 5);
  }

  @Test
  void diceCutsAtTheRootOfTheMeanInside() {
    // The mean of the first four is 4, so the points above 2 are found: three inside, two outside.
    double[] map = {5, 5, 4.5, 1.5, 2.1, 2.2, 1.9, 1};
    assertThat(Scores.dice(map, i -> i < 4)).isCloseTo(2.0 * 3 / (4 + 5), within(1e-12));
    assertThat(Scores.share(map, i -> i >= 4, i -> map[i] > 1.5)).isEqualTo(75);
  }

  @Test
  void anIntervalMeetsATruthThatIsAllowedTenPerCent() {
    assertThat(verdicts(new Interval(20, 30, 36.5))).containsExactly(true, true, true);
    assertThat(verdicts(new Interval(20, 30, 35.5))).containsExactly(true, false, true);
    assertThat(verdicts(new Interval(61, 70, 90))).containsExactly(false, true, true);
    assertThat(verdicts(new Interval(20, 40, 80))).containsExactly(true, true, false);
  }

  @Test
  void aBaselineGetsTheOneSettingThatIsBestOnAverage() {
    assertThat(
            SimulatedPlates.bestSetting(
                List.of(
                    Map.of("a", 1.0, "b", 2.0, "c", 9.0), Map.of("a", 9.0, "b", 2.0, "c", 1.0))))
        .isEqualTo("b");
  }

  @Test
  void patchesShowAndAnInclusionDoesNot() {
    Patches disc = patches(i -> Math.hypot(i % 80 - 30, Math.floorDiv(i, 80) - 40) < 15 ? 2 : 0);
    assertThat(disc.seams()).isBetween(1.0, 1.15);
    assertThat(disc.pattern()).isLessThan(0.4);

    double[] levels = normal(400, 0.1);
    assertThat(patches(i -> levels[i / 320 * 20 + i % 80 / 4]).seams()).isGreaterThan(5);

    Patches dotted = patches(i -> i % 4 == 1 && i / 80 % 4 == 2 ? Math.log(1.1) : 0);
    assertThat(dotted.pattern()).isCloseTo(10, within(0.5));
    assertThat(new Patches(dotted.maps(), 5).pattern()).isLessThan(0.5);
  }

  /** An 80 × 80 map with this log, and 1 % of noise. */
  private Patches patches(IntToDoubleFunction log) {
    double[] values =
        IntStream.range(0, 6400)
            .mapToDouble(i -> Math.exp(log.applyAsDouble(i) + 0.01 * random.nextGaussian()))
            .toArray();
    return new Patches(List.of(new NumericArray(new int[] {80, 80}, values)), 4);
  }

  private static List<Boolean> verdicts(Interval ratio) {
    return PrintedPlates.ends("plate", ratio, 40, 55, 4).stream().map(Figure::met).toList();
  }

  private double coverage(double[] truth, double std) {
    double[][] samples =
        Stream.generate(() -> normal(truth.length, std)).limit(39).toArray(double[][]::new);
    return StatUtils.mean(Scores.covered(samples, truth));
  }

  private double[] normal(int count, double std) {
    return IntStream.range(0, count).mapToDouble(i -> std * random.nextGaussian()).toArray();
  }
}
