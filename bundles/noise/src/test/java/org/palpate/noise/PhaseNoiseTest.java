package org.palpate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Settings;

class PhaseNoiseTest {
  /** As the appendix of Dasgupta et al. gives it. */
  private static double density(double k, double angle) {
    double along = k * Math.cos(angle);
    return Math.exp(-k * k / 2) / (2 * Math.PI)
        + along
            * Math.exp(-Math.pow(k * Math.sin(angle), 2) / 2)
            * (1 + Erf.erf(along / Math.sqrt(2)))
            / Math.sqrt(8 * Math.PI);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7, 2, 10})
  void samplesAndTheLikelihoodFollowThePapersDensity(double k) {
    int bins = 40;
    double reach = Math.min(Math.PI, 3.5 / k);
    double[] expected = new double[bins];
    for (int i = 0; i < 50 * bins; i++) {
      double angle = reach * ((i + 0.5) / (25 * bins) - 1);
      expected[i / 50] += density(k, angle);
      assertThat(PhaseError.logDensity(k, angle))
          .isCloseTo(Math.log(density(k, angle)), within(1e-4));
    }
    long[] observed = new long[bins];
    RandomGenerator random = new SplittableRandom(1);
    DoubleStream.generate(() -> PhaseError.sample(k, random))
        .limit(200_000)
        .filter(angle -> Math.abs(angle) < reach)
        .forEach(angle -> observed[(int) ((angle / reach + 1) / 2 * bins)]++);
    assertThat(new ChiSquareTest().chiSquareTest(expected, observed)).isGreaterThan(0.001);
  }

  @Test
  void itGrowsWithDepthAndWraps() {
    FieldSpec spec =
        FieldSpec.image(new Grid(2, 20_000, 1, 1, "mm", Grid.Site.NODES), "rad", "phase")
            .withKind(FieldSpec.Kind.PHASE);
    Field scan =
        Cases.noise(
                new PhaseNoise(null),
                Settings.empty().with(DepthTable.K, List.of(40.0, 10.0)),
                spec)
            .apply(Cases.filled(spec, 3.1), new SplittableRandom(1));
    assertThat(Arrays.stream(scan.values()))
        .allMatch(angle -> Math.abs(angle) <= Math.PI)
        .anyMatch(angle -> angle < 0);
    double[] errors =
        Arrays.stream(scan.values())
            .map(angle -> Math.IEEEremainder(angle - 3.1, 2 * Math.PI))
            .toArray();
    assertThat(Math.sqrt(StatUtils.variance(errors, 0, 20_000))).isCloseTo(1 / 40.0, within(0.001));
    assertThat(Math.sqrt(StatUtils.variance(errors, 20_000, 20_000)))
        .isCloseTo(1 / 10.0, within(0.003));
  }
}
