package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.formats.habits.Units;

/** One scan of the inclusion study, as other programs export it, reads as its plain array does. */
class ExportedScanTest {
  private static final FieldSpec MODEL =
      FieldSpec.image(new Grid(56, 56, 1, 1, "cm", Grid.Site.NODES), "cm", "vertical displacement");

  private final double[] clean =
      new Formats().read(Given.resource("cases/clean.npy"), null).values();

  @ParameterizedTest
  @CsvSource({
    "flags.txt.gz, y-axis=up unit=mm, 24",
    "choice-code.vec.gz, y-axis=up, 24",
    "metric-and-pixel.csv.gz, y-axis=up unit=mm, 0",
    "metric-and-pixel.csv.gz, unit=mm, 0",
    "scattered.csv.gz, y-axis=up, 0",
    "unit-in-title.csv.gz, y-axis=up, 0",
    "comsol.txt.gz, '', 0",
    "davis.txt.gz, y-axis=up, 0",
    "paraview.csv.gz, unit=mm, 0",
    "depth.csv.gz, y-axis=down, 0",
    "packed.nc, '', 0",
    "legacy.vtk, '', 0",
    "image.mha, '', 0",
    "image.dcm, '', 0",
    "sheet.xlsx, '', 0",
    "inner-part.csv.gz, y-axis=up resample=linear, 636",
    "inner-part.csv.gz, y-axis=up, 636"
  })
  void onTheModelsGrid(String name, String flags, int holes) {
    double[] found =
        Given.reader(flags).read(Given.resource("cases/" + name), MODEL).field().values();
    assertThat(Arrays.stream(found).filter(Double::isNaN).count()).isEqualTo(holes);
    assertThat(IntStream.range(0, found.length).filter(i -> Math.abs(found[i] - clean[i]) > 5e-7))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "flags.txt.gz, y-axis=up unit=mm, 24",
    "choice-code.vec.gz, y-axis=up, 24",
    "metric-and-pixel.csv.gz, unit=mm, 0",
    "unit-in-title.csv.gz, y-axis=up, 0",
    "comsol.txt.gz, '', 0",
    "davis.txt.gz, y-axis=up, 0",
    "paraview.csv.gz, unit=mm, 0",
    "depth.csv.gz, '', 0",
    "legacy.vtk, unit=cm, 0"
  })
  void onItsOwnGrid(String name, String flags, int holes) {
    AnySizeReader.Scan scan =
        new AnySizeReader(Given.habits(flags)).read(Given.resource("cases/" + name), 1);
    double toCentimetres = Units.ratio(scan.placement().unit(), "cm").orElseThrow();
    double[] found = scan.field().values();
    assertThat(scan.toScale()).isTrue();
    assertThat(scan.placement().x().length() * toCentimetres).isCloseTo(1, within(1e-5));
    assertThat(Arrays.stream(found).filter(Double::isNaN).count()).isEqualTo(holes);
    assertThat(
            IntStream.range(0, found.length)
                .filter(i -> Math.abs(found[i] * toCentimetres - clean[i]) > 5e-7))
        .isEmpty();
  }

  @Test
  void theChoiceBetweenTwoSetsOfColumnsIsNoted() {
    Path file = Given.resource("cases/metric-and-pixel.csv.gz");
    assertThat(Given.reader("unit=mm").read(file, MODEL).notes())
        .anyMatch(note -> note.contains("'X', 'Y', 'U', 'V' rather than 'x', 'y', 'u', 'v'"));
    // The size of a pixel asks for the pixels.
    assertThat(Given.reader("unit=" + 1 / 38.5 + "mm").read(file, MODEL).field().values())
        .containsExactly(clean, within(5e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"y-axis=up", "y-axis=up resample=linear"})
  void aScanOfAnotherSizeIsRefused(String flags) {
    assertThatThrownBy(
            () -> Given.reader(flags).read(Given.resource("cases/too-wide.csv.gz"), MODEL))
        .hasMessageContainingAll("too-wide.csv", "30 × 10 mm", "10 × 10 mm");
  }
}
