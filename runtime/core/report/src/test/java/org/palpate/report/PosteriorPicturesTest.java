package org.palpate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.testing.Needs;

@Tag("slow")
class PosteriorPicturesTest {
  private static final int VIRIDIS_LOW = 0x440154;
  private static final int VIRIDIS_MIDDLE = 0x21918c;
  private static final int VIRIDIS_HIGH = 0xfde725;

  @Test
  void drawsWhatIsKnown() {
    Field field = Views.ramp().mean();
    assertThat(PosteriorPictures.of(Views.ramp()))
        .extracting(Picture::name)
        .containsExactly("posterior", "samples", "scan", "mean", "std");
    PosteriorView full =
        new PosteriorView(
            "a", field, field, field, field, List.of(), 9, List.of(), List.of(), List.of(), field);
    assertThat(PosteriorPictures.of(full))
        .extracting(Picture::name)
        .containsExactly("posterior", "scan", "truth", "mean", "std", "error", "residual");
  }

  @Test
  void keepsRowZeroOnTopAndTheAspectRatioAndGreysOutNaN() {
    Field field = Field.generate(Views.MODULUS, i -> i == 0 ? 1 : i == 23 ? Double.NaN : 0);
    BufferedImage image = Views.image(Views.of(field, null, field), "mean");
    Rectangle whole = Views.patch(image, VIRIDIS_LOW);
    Rectangle first = Views.patch(image, VIRIDIS_HIGH);
    Rectangle last = Views.patch(image, 0x9a9a9a);
    assertThat(whole.getWidth() / whole.getHeight()).isCloseTo(1.5, within(0.01));
    assertThat(first.getLocation()).isEqualTo(whole.getLocation());
    assertThat(first.getWidth()).isCloseTo(whole.getWidth() / 6, within(2.0));
    assertThat(last.getMaxX()).isEqualTo(whole.getMaxX());
    assertThat(last.getMaxY()).isEqualTo(whole.getMaxY());
  }

  @Test
  void meanAndTruthShareTheirScale() {
    Field truth = Field.generate(Views.MODULUS, i -> i < 12 ? 0 : 2);
    Field mean = Field.generate(Views.MODULUS, i -> i < 12 ? 0 : 1);
    BufferedImage image = Views.image(Views.of(truth, truth, mean), "mean");
    assertThat(Views.patch(image, VIRIDIS_MIDDLE).isEmpty()).isFalse();
    assertThat(Views.patch(image, VIRIDIS_HIGH).isEmpty()).isTrue();
  }

  @Test
  void logFieldsAreColouredByRatio() {
    FieldSpec spec = Views.MODULUS.withKind(FieldSpec.Kind.LOG);
    Field field = Field.generate(spec, i -> i == 0 ? 1 : i == 1 ? 100 : 10.01);
    BufferedImage image = Views.image(Views.of(field, null, field), "mean");
    assertThat(Views.patch(image, VIRIDIS_MIDDLE).isEmpty()).isFalse();
  }

  @Test
  void phaseErrorsWrap() {
    FieldSpec spec = Views.MODULUS.withKind(FieldSpec.Kind.PHASE);
    Field truth = Field.generate(spec, i -> i < 12 ? 3.1 : 0);
    Field mean = Field.generate(spec, i -> i < 12 ? -3.1 : 1);
    BufferedImage image = Views.image(Views.of(truth, truth, mean), "error");
    Rectangle largest = Views.patch(image, ColourMap.MAGMA.rgb(1));
    Rectangle wrapped = Views.patch(image, ColourMap.MAGMA.rgb(2 * Math.PI - 6.2));
    assertThat(wrapped.isEmpty()).isFalse();
    assertThat(largest.y).isGreaterThan(wrapped.y);
  }

  @Test
  void drawsDegenerateFieldsOfEveryForm() {
    List<String> many = IntStream.range(0, 30).mapToObj(i -> "entry " + i).toList();
    List<FieldSpec> specs =
        List.of(
            FieldSpec.image(new Grid(1, 1, 1e-9, 1e3, "", Grid.Site.NODES), "", "a", "b"),
            FieldSpec.vector(List.of("名前\n😀", "x".repeat(500)), "Pa"),
            FieldSpec.vector(many, "").withKind(FieldSpec.Kind.LOG));
    for (FieldSpec spec : specs) {
      for (double value : new double[] {0, -7e-9, Double.NaN, Double.POSITIVE_INFINITY}) {
        Field field = Field.generate(spec, i -> value);
        assertThat(Views.image(Views.of(field, field, field), "posterior").getWidth())
            .isBetween(400, 3000);
      }
    }
  }

  @Test
  void needsNeitherFontsNorADisplay() throws Exception {
    Needs.require(Files.exists(Path.of("/proc/self/maps")), "Linux");
    ProcessBuilder java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Views.class.getName())
            .redirectErrorStream(true);
    String output =
        new String(java.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(output)
        .contains("5 pictures", "libawt_headless")
        .doesNotContain("fontmanager", "freetype", "fontconfig", "libX11", "liblcms");
  }
}
