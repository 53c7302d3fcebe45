package org.palpate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.api.Distribution.constant;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.NoiseModel;
import org.palpate.api.Settings;

class CompositionTest {
  private static final Settings ANY =
      Cases.levels(Levels.SIGMA, 2)
          .with(Outliers.SHARE, constant(0.5))
          .with(CorrelatedNoise.LENGTH, Distribution.uniform(0.1, 1))
          .with(MissingValues.POINTS, constant(0.3));
  private static final List<NoiseModel> FOR_PHASES =
      List.of(new GaussianNoise(), new CorrelatedNoise(), new Outliers(), new MissingValues());

  @Test
  void holesStayHolesAndTheSeedDecidesTheRest() {
    for (NoiseModel model :
        Stream.concat(FOR_PHASES.stream(), Stream.of(new MultiplicativeNoise())).toList()) {
      for (FieldSpec spec : List.of(Cases.IMAGE, Cases.VECTOR)) {
        Field holed = Field.generate(spec, i -> i % 3 == 0 ? Double.NaN : 1);
        NoiseModel.Noise noise = Cases.noise(model, ANY, spec);
        Field scan = noise.apply(holed, new SplittableRandom(12));
        assertThat(scan.spec()).isEqualTo(spec);
        assertThat(scan.values()).isEqualTo(noise.apply(holed, new SplittableRandom(12)).values());
        assertThat(IntStream.range(0, spec.size()))
            .allMatch(
                i ->
                    i % 3 == 0
                        ? Double.isNaN(scan.get(i))
                        : noise.onlyHides() || Double.isFinite(scan.get(i)));
      }
    }
  }

  @Test
  void aPhaseIsWrappedAgain() {
    FieldSpec spec = Cases.IMAGE.withKind(FieldSpec.Kind.PHASE);
    for (NoiseModel model : FOR_PHASES) {
      Field scan =
          Cases.noise(model, ANY, spec).apply(Cases.filled(spec, 3), new SplittableRandom(13));
      assertThat(Arrays.stream(scan.values())).noneMatch(x -> x <= -Math.PI || x > Math.PI);
    }
    assertThat(Scans.wrap(-Math.PI)).isEqualTo(Math.PI);
    assertThat(Scans.wrap(7)).isCloseTo(7 - 2 * Math.PI, within(1e-15));
  }
}
