package org.palpate.priors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.api.Distribution.constant;
import static org.palpate.api.Distribution.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.palpate.api.ArrayStack;
import org.palpate.api.Distribution;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.Prior;
import org.palpate.api.Settings;
import org.palpate.formats.Formats;
import org.palpate.testing.Needs;

class CircularInclusionTest {
  private static final Settings PHANTOM =
      Settings.empty()
          .with(GridSettings.WIDTH, 26.297)
          .with(GridSettings.HEIGHT, 34.608)
          .with(InclusionSettings.BACKGROUND, constant(4.7))
          .with(InclusionSettings.RATIO, uniform(2, 8))
          .with(CircularInclusion.RADIUS, uniform(3.5, 7))
          .with(CircularInclusion.CENTRE_X, uniform(7.1, 19.2))
          .with(CircularInclusion.CENTRE_Y, uniform(7.1, 27.6));

  private final CircularInclusion prior = new CircularInclusion();
  private final SplittableRandom random = new SplittableRandom(2);

  @Test
  void constantSettingsFixTheirQuantities() {
    Settings settings = Settings.empty().with(InclusionSettings.RATIO, Distribution.constant(5));
    assertThat(new CircularInclusion().fixedQuantities(settings))
        .isEqualTo(Map.of("modulus", 0.5, "diameter", 0.24));
    assertThat(
            new CircularInclusion()
                .fixedQuantities(
                    settings.with(InclusionSettings.BACKGROUND, Distribution.uniform(1, 2))))
        .containsOnlyKeys("diameter");
  }

  @Test
  void countsFromTheLeftAndTheBottom() throws Exception {
    Settings settings =
        Settings.empty()
            .with(CircularInclusion.CENTRE_X, constant(0.2))
            .with(CircularInclusion.CENTRE_Y, constant(0.8));
    Draw draw = prior.configure(settings).draw(random);
    assertThat(draw.field().get(0, 11, 11)).isEqualTo(1.5);
    assertThat(draw.field().get(0, 44, 11)).isEqualTo(0.1);
    assertThat(draw.field().get(0, 11, 17)).isEqualTo(1.5);
    assertThat(draw.field().get(0, 11, 18)).isEqualTo(0.1);
    assertThat(draw.parameters().keySet())
        .containsExactly("background", "modulus", "radius", "centre-x", "centre-y");
  }

  @Test
  void measuresTheReferencePhantoms() throws Exception {
    FieldSpec spec = prior.configure(Settings.empty()).draw(random).field().spec();
    try (ArrayStack truths = new Formats().open(Needs.reference("inclusion/truth.npy"), null)) {
      for (int i = 0; i < truths.count(); i++) {
        Map<String, Double> found =
            Measures.of(prior, Settings.empty(), Field.of(spec, truths.get(i).values()));
        assertThat(found.get("modulus")).isCloseTo(1.5, within(1e-6));
        assertThat(found.get("diameter")).isCloseTo(0.24, within(0.004));
      }
    }
  }

  @Test
  void measuresSharpDiscsWithinAFractionOfAPixel() throws Exception {
    assertRecovers(Settings.empty(), 0, 0.12);
    assertRecovers(PHANTOM, 0, 0.12);
  }

  @Test
  void measuresSoftAndNoisyDiscs() throws Exception {
    assertRecovers(Settings.empty(), 0.1, 0.15);
    assertRecovers(PHANTOM, 0.1, 0.15);
    assertRecovers(PHANTOM.with(InclusionSettings.RATIO, uniform(0.1, 0.6)), 0.1, 0.15);
  }

  @Test
  void measuresDiscsThatTheEdgeCuts() throws Exception {
    assertRecovers(PHANTOM.with(CircularInclusion.CENTRE_X, uniform(0, 3)), 0.05, 0.35);
  }

  @Test
  void findsNoDiscInAUniformField() throws Exception {
    Settings settings = PHANTOM.with(InclusionSettings.RATIO, constant(1));
    Field uniform = prior.configure(settings).draw(random).field();
    for (Field field : List.of(uniform, Measures.degraded(uniform, 0.1, random))) {
      Map<String, Double> found = Measures.of(prior, settings, field);
      assertThat(found.get("modulus")).isCloseTo(4.7, within(0.03));
      assertThat(found.get("diameter")).isNaN();
    }
  }

  @Test
  void staysWithinTheValuesOfAnyFieldOnAnyGrid() {
    for (int trial = 0; trial < 3000; trial++) {
      Grid grid = new Grid(random.nextInt(1, 9), random.nextInt(1, 9), 1, 2, "", Grid.Site.NODES);
      Field field =
          Field.generate(
              FieldSpec.image(grid, "", "x"), i -> random.nextInt(4) == 0 ? random.nextInt(4) : 1);
      assertThat(Measures.of(prior, Settings.empty(), field).get("modulus")).isBetween(0.0, 3.0);
    }
  }

  @Test
  void refusesSettingsThatCannotWorkTogether() {
    assertThatThrownBy(() -> prior.configure(PHANTOM.with(InclusionSettings.MODULUS, constant(2))))
        .hasMessageStartingWith("ratio cannot be given with modulus");
    assertThatThrownBy(
            () -> prior.configure(PHANTOM.with(CircularInclusion.CENTRE_Y, constant(99))))
        .hasMessageStartingWith("centre-y puts every inclusion outside");
  }

  /** The noise is a share of the contrast, and the bound is on root-mean-square errors. */
  private void assertRecovers(Settings settings, double noise, double pixels) throws Exception {
    Prior.Source source = prior.configure(settings);
    int draws = 200;
    double[] squares = new double[4];
    for (int i = 0; i < draws; i++) {
      Draw draw = source.draw(random);
      Map<String, Double> truth = draw.parameters();
      double background = truth.get("background");
      double modulus =
          truth.containsKey("ratio") ? truth.get("ratio") * background : truth.get("modulus");
      double contrast = Math.abs(modulus - background);
      Field field =
          noise == 0 ? draw.field() : Measures.degraded(draw.field(), noise * contrast, random);
      Map<String, Double> found = Measures.of(prior, settings, field);
      double pixel = field.spec().requireGrid().rowSpacing();
      squares[0] += Math.pow((found.get("centre-x") - truth.get("centre-x")) / pixel, 2);
      squares[1] += Math.pow((found.get("centre-y") - truth.get("centre-y")) / pixel, 2);
      squares[2] += Math.pow((found.get("diameter") / 2 - truth.get("radius")) / pixel, 2);
      squares[3] += Math.pow((found.get("modulus") - modulus) / contrast, 2);
    }
    Arrays.setAll(squares, i -> Math.sqrt(squares[i] / draws));
    assertThat(Math.max(squares[0], Math.max(squares[1], squares[2]))).isLessThan(pixels);
    assertThat(squares[3]).isLessThan(noise / 2 + 1e-12);
  }
}
