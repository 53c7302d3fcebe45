package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Settings;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.testing.Needs;

/** The ready-made models, on scans whose truth comes from elsewhere. */
class MeasuredScansTest {
  private static final Path EXAMPLE = Needs.checkout("examples/scans/simulated-plate.csv");

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  private JsonNode answer(String model, Path scan, Object... flags) throws IOException {
    lab.palpate(
            Stream.concat(
                    Stream.of("sample", model, scan, "--out", lab.folder, "--count", 48),
                    Stream.of(flags))
                .toArray())
        .succeeds();
    return new ObjectMapper()
        .readTree(lab.folder.resolve(ScanToAnswer.nameOf(scan)).resolve("summary.json").toFile());
  }

  private static double median(JsonNode inclusion, String figure) {
    return inclusion.get(figure).get("median").asDouble();
  }

  @Test
  void findsTheDiscThatFenicsSimulated() throws IOException {
    JsonNode summary = answer("plate", EXAMPLE);
    assertThat(summary.get("warnings")).isEmpty();
    assertThat(summary.get("inclusions")).hasSize(1);
    JsonNode disc = summary.get("inclusions").get(0);
    assertThat(median(disc, "x")).isCloseTo(11, within(0.3));
    assertThat(median(disc, "y")).isCloseTo(13, within(0.3));
    assertThat(median(disc, "diameter")).isCloseTo(8, within(0.5));
    assertThat(median(disc, "ratio")).isCloseTo(4, within(0.8));
  }

  /**
   * Eshelby's closed form, in an incompressible sheet that is stretched alike in all directions.
   */
  @Test
  void findsADiscInALargeScanWithOblongCellsAndMissingPoints() throws IOException {
    int rows = 400;
    int columns = 150;
    double ratio = 3;
    double inside = 4 / (1 + 3 * ratio);
    IntToDoubleFunction displacement =
        i -> {
          int at = i % (rows * columns);
          double x = 0.2 * (at % columns) - 12;
          double y = 0.1 * (rows - 1 - Math.floorDiv(at, columns)) - 25;
          double strain = 0.01 * (1 + (inside - 1) * Math.min(1, 25 / (x * x + y * y)));
          return at % 23 == 0 ? Double.NaN : strain * (i == at ? x : y);
        };
    Path scan =
        lab.save(
            "large.npy",
            new int[] {2, rows, columns},
            IntStream.range(0, 2 * rows * columns).mapToDouble(displacement).toArray());
    JsonNode summary = answer("plate", scan, "--spacing", "0.2,0.1 mm");
    assertThat(summary.get("warnings")).isEmpty();
    assertThat(summary.get("inclusions")).hasSize(1);
    JsonNode disc = summary.get("inclusions").get(0);
    assertThat(median(disc, "x")).isCloseTo(12, within(0.3));
    assertThat(median(disc, "y")).isCloseTo(25, within(0.3));
    assertThat(median(disc, "diameter")).isCloseTo(10, within(0.7));
    assertThat(median(disc, "ratio")).isCloseTo(ratio, within(0.8));
    assertThat(Arrays.stream(Lab.read(lab.folder.resolve("large/mean.npy"))))
        .hasSize(rows * columns)
        .allMatch(Double::isFinite);
  }

  /** Nothing else would show a small change to the view or the sampler under stored weights. */
  @ParameterizedTest
  @CsvSource({"plate, 16941.44", "ultrasound, 19022.50"})
  void aStoredModelKeepsItsSamples(String model, double sumOfSquares) throws IOException {
    answer(model, EXAMPLE);
    double[] samples = Lab.read(lab.folder.resolve("simulated-plate/samples.npy"));
    assertThat(Arrays.stream(samples).map(value -> Math.pow(Math.log(value), 2)).sum())
        .isCloseTo(sumOfSquares, within(1e-4 * sumOfSquares));
  }

  @Test
  void namesAReversedOrSwappedComponent() throws IOException {
    var scan = ScanToAnswer.readAnySize(EXAMPLE, lab.folder, Settings.empty(), 2).scan();
    int pixels = scan.spec().pixels();
    Path swapped =
        lab.save(
            "swapped.npy",
            scan.spec().shape(),
            IntStream.range(0, 2 * pixels)
                .mapToDouble(i -> scan.get((i + pixels) % (2 * pixels)))
                .toArray());
    assertThat(answer("plate", swapped).get("warnings").toString()).contains("are swapped");
    assertThat(answer("plate", EXAMPLE, "--sign", "1,-1").get("warnings").toString())
        .contains("one component has the wrong sign");
  }

  @Test
  void findsTheMeasuredInclusionsWithoutAWarning() throws IOException {
    JsonNode plate =
        answer(
            "plate",
            Needs.reference("measured/Stiff2_Hetero_0020.csv"),
            "--y-axis",
            "down",
            "--regions",
            Needs.reference("measured/regions.npy"));
    assertThat(median(plate.get("regions").get(0), "ratio")).isBetween(1.5, 2.7);
    JsonNode frame = answer("ultrasound", Needs.reference("measured/ultrasound.csv"));
    JsonNode lesion = frame.get("inclusions").get(0);
    assertThat(Math.hypot(median(lesion, "x") - 18.9, median(lesion, "y") - 25.5)).isLessThan(1.5);
    assertThat(List.of(plate.get("warnings"), frame.get("warnings"))).allMatch(JsonNode::isEmpty);
  }
}
