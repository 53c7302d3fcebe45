package org.palpate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.noise.Cases.IMAGE;
import static org.palpate.noise.Cases.filled;
import static org.palpate.noise.Cases.levels;
import static org.palpate.noise.Cases.rms;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.NoiseModel;
import org.palpate.api.Settings;

class GaussianNoiseTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private final SplittableRandom random = new SplittableRandom(7);

  private record LogUniform(double low, double high) implements Distribution {
    @Override
    public double quantile(double probability) {
      return low * Math.pow(high / low, probability);
    }

    @Override
    public Object notation() {
      return Map.of("log-uniform", List.of(low, high));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.9, 1.5, 50})
  void followsTheTruncatedNormal(double bound) {
    FieldSpec large = FieldSpec.image(new Grid(300, 300, 1, 1, "", Grid.Site.CELLS), "", "u");
    Settings settings =
        levels(Levels.RELATIVE, 0.5).with(GaussianNoise.TRUNCATE, Distribution.constant(bound));
    double[] values = noise(settings, large).apply(filled(large, 0), random).values();
    Arrays.sort(values);
    assertThat(Math.max(-values[0], values[values.length - 1])).isLessThanOrEqualTo(2 * bound);
    for (int i = 0; i < values.length; i += 1000) {
      assertThat(NORMAL.probability(-bound, values[i] / 2) / NORMAL.probability(-bound, bound))
          .isCloseTo((double) i / values.length, within(0.006));
    }
  }

  @Test
  void drawsOneLevelForEachScan() {
    NoiseModel.Noise noise =
        noise(Settings.empty().with(Levels.SIGMA, List.of(Distribution.uniform(1, 3))), IMAGE);
    double[] levels =
        DoubleStream.generate(() -> rms(noise.apply(filled(IMAGE, 0), random)))
            .limit(400)
            .toArray();
    assertThat(StatUtils.percentile(levels, 25)).isCloseTo(1.5, within(0.15));
    assertThat(StatUtils.percentile(levels, 75)).isCloseTo(2.5, within(0.15));
  }

  @Test
  void theLikelihoodSkipsHolesAndIgnoresTruncation() {
    Settings settings =
        levels(Levels.SIGMA, 2).with(GaussianNoise.TRUNCATE, Distribution.constant(1));
    NoiseModel.Noise noise = noise(settings, Cases.VECTOR);
    Field scan = Field.of(Cases.VECTOR, 1, Double.NaN, 9, -2);
    double near = noise.logLikelihood(scan, Field.of(Cases.VECTOR, 1, 0, 9, -2)).orElseThrow();
    double far = noise.logLikelihood(scan, Field.of(Cases.VECTOR, 0, 77, 0, 0)).orElseThrow();
    assertThat(near - far).isCloseTo((1 + 81 + 4) / 8.0, within(1e-12));
  }

  @Test
  void aPhaseDiffersTheShortWayRound() {
    FieldSpec spec = Cases.VECTOR.withKind(FieldSpec.Kind.PHASE);
    NoiseModel.Noise noise = noise(levels(Levels.SIGMA, 0.1), spec);
    assertThat(
            noise
                .logLikelihood(filled(spec, Math.PI - 0.1), filled(spec, 0.1 - Math.PI))
                .orElseThrow())
        .isCloseTo(
            noise.logLikelihood(filled(spec, 0.2), filled(spec, 0)).orElseThrow(), within(1e-9));
    assertThat(noise(levels(Levels.SIGMA, 2), spec).logLikelihood(filled(spec, 0), filled(spec, 0)))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 3136, 65536})
  void averagesOverAnUnknownLevelLikeABruteForceSum(int count) {
    for (Distribution level : List.of(new LogUniform(0.02, 0.12), Distribution.uniform(0, 0.12))) {
      GaussianEvidence evidence = new GaussianEvidence(new Level(level, 1), count);
      double[] sigmas =
          IntStream.range(0, 200_000)
              .mapToDouble(i -> level.quantile((i + 0.5) / 200_000))
              .toArray();
      for (double actual : new double[] {0.0199, 0.02, 0.0333, 0.06, 0.119, 0.13}) {
        double squares = count * actual * actual;
        double[] logs =
            Arrays.stream(sigmas)
                .map(s -> -count * Math.log(s * Math.sqrt(2 * Math.PI)) - squares / (2 * s * s))
                .toArray();
        double top = StatUtils.max(logs);
        double mean = Arrays.stream(logs).map(log -> Math.exp(log - top)).average().orElseThrow();
        assertThat(evidence.logDensity(squares, count))
            .isCloseTo(top + Math.log(mean), within(0.003));
      }
    }
  }

  @Test
  void noNoiseIsExactAndHasNoDensity() {
    NoiseModel.Noise noise = noise(levels(Levels.SIGMA, 0), IMAGE);
    assertThat(noise.apply(filled(IMAGE, 2), random).values()).containsOnly(2);
    assertThat(noise.logLikelihood(filled(IMAGE, 2), filled(IMAGE, 2))).isEmpty();
  }

  @Test
  void needsExactlyOneLevel() {
    assertThatThrownBy(() -> noise(Settings.empty(), IMAGE))
        .hasMessageContaining("either sigma or relative");
    assertThatThrownBy(
            () ->
                noise(
                    levels(Levels.SIGMA, 1)
                        .with(Levels.RELATIVE, List.of(Distribution.constant(1))),
                    IMAGE))
        .hasMessageContaining("keep one");
  }

  private static NoiseModel.Noise noise(Settings settings, FieldSpec spec) {
    return Cases.noise(new GaussianNoise(), settings, spec);
  }
}
