package org.palpate.window.tracker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.api.Distribution.constant;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Measurements;
import org.palpate.api.NoiseModel;
import org.palpate.api.Settings;

class TrackerErrorsTest {
  private static final int SIDE = 40;
  private static final double STRETCH = 0.02;
  private static final FieldSpec SPEC =
      FieldSpec.image(new Grid(SIDE, SIDE, 1, 1, "mm", Grid.Site.NODES), "mm", "v");
  private static final Field CLEAN = Field.generate(SPEC, i -> STRETCH * Math.floorDiv(i, SIDE));

  private static Field scan(NoiseModel model, Settings settings, Field clean, int seed) {
    return model
        .configure(settings, new Measurements(SPEC, 1))
        .apply(clean, new SplittableRandom(seed));
  }

  private static double[] errors(NoiseModel model, Settings settings, int seed) {
    Field scan = scan(model, settings, CLEAN, seed);
    return IntStream.range(0, scan.size())
        .mapToDouble(i -> (scan.get(i) - CLEAN.get(i)) / STRETCH)
        .toArray();
  }

  @Test
  void noiseHasItsLevelAndBlurKeepsAnEvenStrainUpToTheEdges() {
    Settings settings =
        Settings.empty()
            .with(TrackingNoise.BLUR, constant(2))
            .with(TrackingNoise.VARIATION, constant(0));
    assertThat(errors(new TrackingNoise(), settings.with(TrackingNoise.LEVEL, constant(0)), 1))
        .containsOnly(new double[] {0}, within(1e-9));
    double variance =
        IntStream.range(0, 60)
            .mapToObj(
                seed ->
                    errors(
                        new TrackingNoise(),
                        settings.with(TrackingNoise.LEVEL, constant(0.3)),
                        seed))
            .flatMapToDouble(Arrays::stream)
            .map(e -> e * e)
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(variance)).isCloseTo(0.31, within(0.03));
  }

  @Test
  void modelErrorHasItsStrain() {
    Settings settings =
        Settings.empty()
            .with(ModelError.STRAIN, constant(0.1))
            .with(ModelError.LENGTH, constant(6));
    double sum = 0;
    for (int seed = 0; seed < 50; seed++) {
      double[] e = errors(new ModelError(), settings, seed);
      sum +=
          IntStream.range(SIDE, e.length)
              .mapToDouble(i -> Math.pow(e[i] - e[i - SIDE], 2))
              .average()
              .orElseThrow();
    }
    assertThat(Math.sqrt(sum / 50)).isCloseTo(0.1, within(0.01));
  }

  @Test
  void theStrainFadesAsStated() {
    Field v =
        scan(
            new DepthGain(),
            Settings.empty()
                .with(DepthGain.FADING, constant(1.5))
                .with(DepthGain.VARIATION, constant(0))
                .with(DepthGain.LENS, 0.0),
            CLEAN,
            1);
    assertThat((v.get(0, 31, 7) - v.get(0, 30, 7)) / STRETCH)
        .isCloseTo(Math.exp(-1.5 * 30.5 / SIDE), within(1e-9));
  }

  @Test
  void gripsTakeStrainFromTheOuterRowsAlone() {
    Field v =
        scan(
            new GripConstraint(),
            Settings.empty()
                .with(GripConstraint.SHARE, 1.0)
                .with(GripConstraint.LOSS, constant(0.6))
                .with(GripConstraint.LENGTH, constant(1)),
            CLEAN,
            1);
    assertThat((v.get(0, 1, 20) - v.get(0, 0, 20)) / STRETCH).isCloseTo(0.4, within(1e-6));
    assertThat((v.get(0, 38, 20) - v.get(0, 37, 20)) / STRETCH)
        .isCloseTo(1 - 0.6 / Math.E, within(1e-6));
    assertThat((v.get(0, 21, 20) - v.get(0, 20, 20)) / STRETCH).isCloseTo(1, within(1e-6));
  }

  @Test
  void wildEdgesLeaveTheInsideAlone() {
    Settings settings =
        Settings.empty()
            .with(WildValues.EDGES, 1.0)
            .with(WildValues.PATCHES, 0.0)
            .with(WildValues.POINTS, 0.0);
    int wild = 0;
    for (int seed = 0; seed < 20; seed++) {
      double[] e = errors(new WildValues(), settings, seed);
      for (int i = 0; i < e.length; i++) {
        int fromEdge =
            Math.min(
                Math.min(i / SIDE, SIDE - 1 - i / SIDE), Math.min(i % SIDE, SIDE - 1 - i % SIDE));
        assertThat(e[i] == 0 || fromEdge < 3).isTrue();
        wild += e[i] == 0 ? 0 : 1;
      }
    }
    assertThat(wild).isGreaterThan(20 * SIDE / 2);
  }

  @Test
  void holesStayAndOnlyLostTrackingAddsToThem() {
    Field holed = Field.generate(SPEC, i -> i % 97 == 0 ? Double.NaN : CLEAN.get(i));
    for (NoiseModel model :
        List.of(new ModelError(), new TrackingNoise(), new WildValues(), new DepthGain())) {
      Field scan = scan(model, Settings.empty(), holed, 3);
      assertThat(
              IntStream.range(0, scan.size())
                  .filter(i -> Double.isNaN(scan.get(i)) != (i % 97 == 0)))
          .isEmpty();
    }
    double[] kept = errors(new LostTracking(), Settings.empty().with(LostTracking.PATCHES, 1.0), 3);
    assertThat(Arrays.stream(kept).boxed().distinct()).containsExactlyInAnyOrder(0.0, Double.NaN);
  }

  @Test
  void refusesAVector() {
    assertThatThrownBy(
            () ->
                new WildValues()
                    .configure(
                        Settings.empty(), new Measurements(FieldSpec.vector(List.of("a"), ""), 1)))
        .hasMessageContaining("wild-values needs an image");
  }
}
