package org.palpate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.noise.Cases.IMAGE;
import static org.palpate.noise.Cases.filled;
import static org.palpate.noise.Cases.levels;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.NoiseModel;
import org.palpate.api.Settings;

class MultiplicativeNoiseTest {
  private static final Settings TENTH = levels(MultiplicativeNoise.SIGMA, 0.1);

  private final SplittableRandom random = new SplittableRandom(9);
  private final NoiseModel.Noise noise = Cases.noise(new MultiplicativeNoise(), TENTH, IMAGE);

  @Test
  void scattersInProportionToTheValue() {
    double[] values = noise.apply(filled(IMAGE, -30), random).values();
    assertThat(StatUtils.mean(values)).isCloseTo(-30, within(0.2));
    assertThat(Math.sqrt(StatUtils.variance(values))).isCloseTo(3, within(0.15));
  }

  @Test
  void theLikelihoodIsAProductOfNormals() {
    Field first = Field.generate(IMAGE, i -> i < 60 ? 0 : random.nextDouble(-0.01, 0.01));
    Field second = Field.generate(IMAGE, i -> first.get(i) * 1.05);
    Field full = noise.apply(first, random);
    Field scan = Field.generate(IMAGE, i -> i % 7 == 0 ? Double.NaN : full.get(i));
    assertThat(
            noise.logLikelihood(scan, first).orElseThrow()
                - noise.logLikelihood(scan, second).orElseThrow())
        .isCloseTo(logDensity(scan, first) - logDensity(scan, second), within(1e-6));
    assertThat(noise.logLikelihood(scan, filled(IMAGE, 0))).hasValue(Double.NEGATIVE_INFINITY);
  }

  @Test
  void refusesAPhase() {
    assertThatThrownBy(
            () ->
                Cases.noise(new MultiplicativeNoise(), TENTH, IMAGE.withKind(FieldSpec.Kind.PHASE)))
        .isInstanceOf(InputException.class);
  }

  private static double logDensity(Field scan, Field clean) {
    return IntStream.range(60, scan.size())
        .filter(i -> i % 7 != 0)
        .mapToDouble(
            i ->
                new NormalDistribution(null, clean.get(i), 0.1 * Math.abs(clean.get(i)))
                    .logDensity(scan.get(i)))
        .sum();
  }
}
