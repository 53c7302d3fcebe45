package org.palpate.priors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.palpate.api.Distribution.constant;
import static org.palpate.api.Distribution.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.Prior;
import org.palpate.api.Settings;

class InclusionsTest {
  private static final Settings ONE =
      Settings.empty()
          .with(Inclusions.MAX_COUNT, 1)
          .with(Inclusions.RADIUS, constant(0.15))
          .with(Inclusions.ASPECT, constant(4))
          .with(Inclusions.ANGLE, constant(45))
          .with(Inclusions.CENTRE_X, constant(0.5))
          .with(Inclusions.CENTRE_Y, constant(0.5));

  private final Inclusions prior = new Inclusions();
  private final SplittableRandom random = new SplittableRandom(3);

  @Test
  void drawsEveryCountEquallyOften() throws Exception {
    Prior.Source source = prior.configure(Settings.empty().with(Inclusions.MIN_COUNT, 0));
    double[] shares = new double[4];
    for (int i = 0; i < 2000; i++) {
      shares[source.draw(random).parameters().get("count").intValue()] += 1.0 / 2000;
    }
    assertThat(shares).containsExactly(new double[] {0.25, 0.25, 0.25, 0.25}, within(0.035));
  }

  @Test
  void anEllipseHasItsAreaAndRisesAnticlockwise() throws Exception {
    Field field = prior.configure(ONE.with(GridSettings.AT, Grid.Site.CELLS)).draw(random).field();
    assertThat(field.get(0, 17, 38)).isEqualTo(1.5);
    assertThat(field.get(0, 17, 17)).isEqualTo(0.1);
    assertThat(Measures.of(prior, ONE, field).get("area-share"))
        .isCloseTo(Math.PI * 0.15 * 0.15, withinPercentage(4));
  }

  @Test
  void countsStiffFaintAndSoftInclusionsThroughNoise() throws Exception {
    FieldSpec spec = prior.configure(ONE).draw(random).field().spec();
    List<Field> parts =
        Stream.of(
                new Disc(0.25, 0.25, 0.15, 3),
                new Disc(0.7, 0.3, 0.1, 0.8),
                new Disc(0.5, 0.95, 0.1, -0.8))
            .map(disc -> disc.paint(spec, 0))
            .toList();
    Field sharp = Field.generate(spec, i -> 1 + parts.stream().mapToDouble(x -> x.get(i)).sum());
    double share = Arrays.stream(sharp.values()).map(x -> x == 1 ? 0 : 1).average().orElseThrow();
    assertThat(Measures.of(prior, ONE, sharp))
        .isEqualTo(Map.of("count", 3.0, "area-share", share, "modulus", 4.0, "background", 1.0));
    Map<String, Double> found = Measures.of(prior, ONE, Measures.degraded(sharp, 0.08, random));
    assertThat(found.get("count")).isEqualTo(3);
    assertThat(found.get("area-share")).isCloseTo(share, withinPercentage(5));
    assertThat(found.get("background")).isCloseTo(1, within(0.03));
  }

  @Test
  void countsNoneInAUniformField() throws Exception {
    Settings settings =
        ONE.with(InclusionSettings.RATIO, constant(1))
            .with(InclusionSettings.BACKGROUND, uniform(1, 2));
    Field uniform = prior.configure(settings).draw(random).field();
    for (Field field : List.of(uniform, Measures.degraded(uniform, 0.1, random))) {
      assertThat(Measures.of(prior, settings, field))
          .containsEntry("count", 0.0)
          .containsEntry("modulus", Double.NaN);
    }
  }

  @Test
  void refusesAnEmptyRangeOfCounts() {
    assertThatThrownBy(() -> prior.configure(ONE.with(Inclusions.MIN_COUNT, 2)))
        .hasMessageStartingWith("min-count is 2");
  }
}
