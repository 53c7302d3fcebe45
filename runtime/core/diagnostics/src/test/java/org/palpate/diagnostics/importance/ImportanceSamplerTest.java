package org.palpate.diagnostics.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

class ImportanceSamplerTest {
  private static final FieldSpec SPEC = FieldSpec.vector(List.of("x", "fixed"), "");

  /** x ~ N(0, 1) and y = x + N(0, ¼), so y = 1 gives N(0.8, 0.2). */
  @ParameterizedTest
  @ValueSource(doubles = {0, -1e6, 1e6})
  void matchesANormalPosteriorWhateverTheConstant(double constant) {
    int draws = 200_000;
    SplittableRandom random = new SplittableRandom(1);
    ImportanceSampler sampler = new ImportanceSampler(SPEC, 4000, 2);
    for (int i = 0; i < draws; i++) {
      double x = random.nextGaussian();
      sampler.add(Field.of(SPEC, x, 1e9), constant - 2 * (x - 1) * (x - 1));
    }
    assertThat(sampler.mean().values()).containsExactly(new double[] {0.8, 1e9}, within(0.005));
    assertThat(sampler.std().get(0)).isCloseTo(Math.sqrt(0.2), within(0.005));
    assertThat(sampler.std().get(1)).isZero();
    double meanWeight = Math.exp(-2 / 5.0) / Math.sqrt(5);
    double meanSquaredWeight = Math.exp(-4 / 9.0) / 3;
    assertThat(sampler.effectiveSampleSize())
        .isCloseTo(draws * meanWeight * meanWeight / meanSquaredWeight, withinPercentage(1));
    double[] samples = sampler.samples().stream().mapToDouble(x -> x.get(0)).toArray();
    assertThat(samples).hasSize(4000);
    assertThat(StatUtils.mean(samples)).isCloseTo(0.8, within(0.025));
    assertThat(StatUtils.variance(samples)).isCloseTo(0.2, within(0.015));
  }

  @Test
  void aFarLikelierDrawReplacesAllBeforeIt() {
    ImportanceSampler sampler = new ImportanceSampler(SPEC, 50, 1);
    Field best = Field.of(SPEC, 3, 0);
    sampler.add(Field.of(SPEC, 1, 0), -5000);
    sampler.add(Field.of(SPEC, 2, 0), -5000);
    sampler.add(best, -100);
    sampler.add(Field.of(SPEC, 4, 0), -200);
    assertThat(sampler.mean().get(0)).isEqualTo(3);
    assertThat(sampler.std().get(0)).isZero();
    assertThat(sampler.effectiveSampleSize()).isEqualTo(1);
    assertThat(sampler.samples()).hasSize(50).containsOnly(best);
  }

  @Test
  void impossibleDrawsGiveNoPosterior() {
    ImportanceSampler sampler = new ImportanceSampler(SPEC, 1, 1);
    Field draw = Field.of(SPEC, 1, 0);
    sampler.add(draw, Double.NEGATIVE_INFINITY);
    assertThat(sampler.effectiveSampleSize()).isZero();
    assertThatIllegalStateException().isThrownBy(sampler::mean);
    assertThatIllegalArgumentException().isThrownBy(() -> sampler.add(draw, Double.NaN));
  }
}
