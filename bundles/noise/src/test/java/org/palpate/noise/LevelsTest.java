package org.palpate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.palpate.noise.Cases.IMAGE;
import static org.palpate.noise.Cases.VECTOR;
import static org.palpate.noise.Cases.filled;
import static org.palpate.noise.Cases.levels;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.NoiseModel;
import org.palpate.api.Settings;

class LevelsTest {
  @Test
  void eachChannelGetsItsOwnLevel() {
    FieldSpec spec = IMAGE.withChannels("u", "v");
    Settings settings =
        levels(Levels.SIGMA, 0.01, 0.5)
            .with(CorrelatedNoise.LENGTH, Distribution.constant(0.05))
            .with(Outliers.SHARE, Distribution.constant(1));
    for (NoiseModel model :
        List.of(
            new GaussianNoise(),
            new MultiplicativeNoise(),
            new CorrelatedNoise(),
            new Outliers())) {
      double[] scan =
          Cases.noise(model, settings, spec)
              .apply(filled(spec, 1), new SplittableRandom(1))
              .values();
      assertThat(Math.sqrt(StatUtils.variance(scan, 0, spec.pixels())))
          .as(model.type())
          .isCloseTo(0.01, withinPercentage(8));
      assertThat(Math.sqrt(StatUtils.variance(scan, spec.pixels(), spec.pixels())))
          .as(model.type())
          .isCloseTo(0.5, withinPercentage(8));
    }
  }

  @Test
  void theLikelihoodWeighsEachEntryByItsOwnLevel() {
    double[] sigmas = {0.01, 0.1, 1, 10};
    Field scan = Field.of(VECTOR, 1.02, 0.9, Double.NaN, 7);
    for (NoiseModel model : List.of(new GaussianNoise(), new MultiplicativeNoise())) {
      NoiseModel.Noise noise = Cases.noise(model, levels(Levels.SIGMA, sigmas), VECTOR);
      double[] misses =
          Arrays.stream(new double[] {1, 1.05})
              .map(
                  clean ->
                      noise.logLikelihood(scan, filled(VECTOR, clean)).orElseThrow()
                          - IntStream.of(0, 1, 3)
                              .mapToDouble(
                                  i ->
                                      new NormalDistribution(
                                              null,
                                              clean,
                                              sigmas[i]
                                                  * (model instanceof GaussianNoise ? 1 : clean))
                                          .logDensity(scan.get(i)))
                              .sum())
              .toArray();
      assertThat(misses[0]).as(model.type()).isCloseTo(misses[1], within(1e-9));
    }
  }

  @Test
  void aListOfTheWrongLengthIsRefused() {
    assertThatThrownBy(() -> Cases.noise(new GaussianNoise(), levels(Levels.SIGMA, 1, 2), VECTOR))
        .hasMessageContainingAll("sigma", "2 levels", "4 entries", "{uniform: [min, max]}");
  }
}
