package org.palpate.study.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.NumericArray;
import org.palpate.api.Settings;
import org.palpate.formats.Formats;
import org.palpate.formats.Placement;
import org.palpate.formats.ResultFormat;
import org.palpate.formats.ScanReader;
import org.palpate.study.anysize.WindowSamples;
import org.palpate.study.file.Section;
import org.palpate.study.inclusions.Inclusion;
import org.palpate.study.posterior.Request;
import org.palpate.study.posterior.ResultOptions;
import org.palpate.study.posterior.ScanToAnswer;
import org.palpate.study.posterior.Summary;

/**
 * The scan has 41 rows and 61 columns, from x = 10 to 40 and y = 5 to 25 mm. The samples hold a
 * disc of diameter 8 mm at x = 30, y = 12, whose ratio runs from 3 to 5.
 */
@Tag("slow")
class WindowResultTest {
  private static final Grid WORKING = new Grid(31, 46, 30, 20, "mm", Grid.Site.NODES);
  private static final int COUNT = 21;

  @TempDir Path folder;

  private Path scan() throws IOException {
    StringBuilder text = new StringBuilder("# y down\nx [mm],y [mm],u [mm],v [mm]\n");
    for (int i = 0; i < 41 * 61; i++) {
      text.append(
          "%s,%s,0,%s\n"
              .formatted(
                  10 + i % 61 * 0.5, 5 + Math.floorDiv(i, 61) * 0.5, i == 100 ? "NaN" : "0.1"));
    }
    return Files.writeString(folder.resolve("scan.csv"), text);
  }

  private static Settings flags(String... pairs) {
    Map<String, String> flags = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      flags.put(pairs[i], pairs[i + 1]);
    }
    return Section.ofFlags(
        Stream.concat(ScanReader.SETTINGS.stream(), ResultOptions.SETTINGS.stream()).toList(),
        flags);
  }

  private ScanToAnswer ask(String... flags) throws IOException {
    return ScanToAnswer.readAnySize(scan(), folder.resolve("out"), flags(flags), 2);
  }

  private static Summary answer(ScanToAnswer toAnswer, ResultFormat... formats) throws IOException {
    Placement at = toAnswer.placement();
    Grid grid = at.transposed() ? new Grid(46, 31, 20, 30, "mm", Grid.Site.NODES) : WORKING;
    Placement working = at.resized(grid.rows(), grid.columns());
    List<float[]> samples = new ArrayList<>();
    boolean[] measured = new boolean[grid.pixels()];
    Arrays.fill(measured, true);
    for (int i = 0; i < COUNT; i++) {
      float[] sample = new float[grid.pixels()];
      for (int point = 0; point < sample.length; point++) {
        int row = point / grid.columns();
        int column = point % grid.columns();
        boolean inside =
            Math.hypot(working.xAt(row, column) - 30, working.yAt(row, column) - 12) < 4.1;
        sample[point] = inside ? (float) Math.log(3 + i / 10.0) : 0;
      }
      samples.add(sample);
    }
    double[] tensor = {-0.004, 0.01, 0.0005};
    Field strain =
        Field.generate(FieldSpec.image(grid, "", "xx", "yy", "xy"), i -> tensor[i / grid.pixels()]);
    return WindowResult.write(
        toAnswer,
        new Request(null, null, null, Settings.empty(), List.of(formats)),
        new WindowSamples(grid, samples, measured, strain, List.of("<b>Beware</b>"), List.of()),
        "plate",
        "id",
        20);
  }

  private NumericArray read(String name) {
    return new Formats().read(folder.resolve("out").resolve(name), null);
  }

  @Test
  void theMapsLieOnTheScansPoints() throws IOException {
    Summary summary = answer(ask(), ResultFormat.VTI, ResultFormat.MAT);
    int centre = 14 * 61 + 40;
    assertThat(read("x.npy").values()[40]).isEqualTo(30);
    assertThat(read("y.npy").values()[14]).isEqualTo(12);
    assertThat(read("samples.npy").shape()).containsExactly(COUNT, 41, 61);
    assertThat(read("mean.npy").values()[centre]).isCloseTo(4, within(1e-5));
    assertThat(read("std.npy").values()[centre]).isCloseTo(0.6055, within(1e-4));
    assertThat(read("mean.npy").values()[100]).isEqualTo(1);
    assertThat(read("strain.npy").values()[100]).isNaN();
    // With y downward, the shear changes its sign.
    assertThat(read("strain.npy").values()[2 * 41 * 61]).isCloseTo(-0.0005, within(1e-12));
    assertThat(new Formats().read(folder.resolve("out/mean.mat"), "y").values())
        .isEqualTo(read("y.npy").values());
    assertThat(Summary.FORMAT.read(folder.resolve("out/summary.json"))).contains(summary);
    assertThat(summary.describeInclusions().get("inclusion 1"))
        .contains("stiffer", "4 times", "x = 30.0, y = 12.");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("&lt;b&gt;Beware", "Centre x (mm)");
  }

  @ParameterizedTest
  @CsvSource({"y-axis, down", "y-axis, up", "flip, both", "transpose, true"})
  void theLayoutChangesNeitherFiguresNorTheVtkImage(String habit, String value) throws IOException {
    Inclusion found = answer(ask(habit, value), ResultFormat.VTI).inclusions().get(0);
    assertThat(found.x().median()).isCloseTo(30, within(0.1));
    assertThat(found.y().median()).isCloseTo(12, within(0.1));
    assertThat(found.diameter().median()).isCloseTo(8.2, withinPercentage(2));
    String vti = Files.readString(folder.resolve("out/mean.vti"));
    assertThat(vti)
        .contains("WholeExtent=\"0 60 0 40 0 0\" Origin=\"10.0 5.0 0\" Spacing=\"0.5 0.5 1\"");
    String data =
        vti.lines().map(String::strip).max(Comparator.comparingInt(String::length)).orElseThrow();
    ByteBuffer values =
        ByteBuffer.wrap(Base64.getDecoder().decode(data)).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(values.getDouble(8 + 8 * (14 * 61 + 40))).isCloseTo(4, within(1e-5));
  }

  @Test
  void aFoldersHabitsGiveRealUnitsAndAFlagWins() throws IOException {
    Files.writeString(folder.resolve("habits.yaml"), "force: 600 mN\nthickness: 0.2 cm\n");
    Summary forced = answer(ask());
    // 0.6 N on 30 × 2 mm is 10 kPa, at a strain of 1 %.
    assertThat(forced.quantities().get("background").median()).isCloseTo(1000, within(1e-3));
    Summary stated = answer(ask("background", "25kPa"));
    assertThat(stated.frame()).isEqualTo(new Summary.Frame("x", "y", "mm", "kPa", true));
    assertThat(read("mean.npy").values()[0]).isEqualTo(25);
    assertThat(Objects.requireNonNull(stated.inclusions().get(0).modulus()).median())
        .isCloseTo(100, within(1e-3));
    FieldSpec fixed = FieldSpec.image(WORKING, "mm", "ux", "uy");
    assertThatThrownBy(() -> ScanToAnswer.read(scan(), folder, Settings.empty(), fixed))
        .hasMessageContainingAll("--force", "fixed grid");
  }

  @Test
  void regionsAsShapesAndAsLabels() throws IOException {
    Path shapes =
        Files.writeString(
            folder.resolve("shapes.txt"),
            """
        circles:
          core: {x: 30, y: 12, diameter: 4}
        rectangles:
          background: {x: [10, 20], y: [25, 5]}
        polygons:
          plain: {x: [22, 30, 22], z: [19, 24, 24]}
        """);
    List<Inclusion> drawn = answer(ask("regions", shapes.toString())).regions();
    assertThat(drawn)
        .extracting(Inclusion::name, Inclusion::probability)
        .containsExactly(tuple("core", 1.0), tuple("plain", 0.0));
    assertThat(drawn.get(0).ratio().median()).isCloseTo(4, within(1e-5));
    assertThat(drawn.get(0).diameter().median()).isCloseTo(4, withinPercentage(3));

    double[] labels = IntStream.range(0, 41 * 61).mapToDouble(i -> i % 61 < 20 ? 0 : -1).toArray();
    labels[14 * 61 + 40] = 7;
    labels[40 * 61 + 60] = 7;
    Path image = folder.resolve("labels.tif");
    new Formats().write(image, new NumericArray(new int[] {41, 61}, labels));
    Inclusion labelled = answer(ask("regions", image.toString())).regions().get(0);
    assertThat(labelled.name()).isEqualTo("7");
    // The geometric mean of one point inside the disc and one outside.
    assertThat(labelled.ratio().median()).isCloseTo(2, within(1e-5));
    assertThatThrownBy(() -> ask("regions", image.toString(), "crop", "1:,:"))
        .hasMessageContainingAll("labels.tif", "41 × 61", "40 × 61");
  }

  @Test
  void aTruthLiesOnTheScansPoints() throws IOException {
    Path truth = folder.resolve("truth.npy");
    new Formats()
        .write(
            truth,
            new NumericArray(
                new int[] {41, 61}, DoubleStream.generate(() -> 1).limit(41 * 61).toArray()));
    answer(ask());
    long without = Files.size(folder.resolve("out/posterior.png"));
    answer(ask().withTruth(truth, FieldSpec.image(WORKING, "", "modulus")));
    assertThat(Files.size(folder.resolve("out/posterior.png"))).isGreaterThan(without);
  }

  @Test
  void badOptionsAreRefusedBeforeAnySampling() throws IOException {
    for (String bad : List.of("25", "kPa", "-3kPa", "25mm", "1,000 Pa")) {
      assertThatThrownBy(() -> ask("background", bad)).hasMessageContaining("such as '25 kPa'");
    }
    assertThatThrownBy(() -> ask("force", "1N")).hasMessageContaining("--thickness");
    assertThatThrownBy(() -> ask("thickness", "1mm")).hasMessageContaining("--force");
    assertThatThrownBy(() -> ask("force", "1N", "background", "1kPa"))
        .hasMessageContaining("not both");
    assertThatThrownBy(() -> ask("force", "1N", "thickness", "1mm", "unit", "px"))
        .hasMessageContaining("true strain");
    assertThatThrownBy(() -> ScanToAnswer.readAnySize(scan(), folder, flags("force", "1N"), 1))
        .hasMessageContaining("both components");
    Path outside =
        Files.writeString(folder.resolve("r.yaml"), "circles:\n  far: {x: 90, y: 9, diameter: 2}");
    assertThatThrownBy(() -> ask("regions", outside.toString()))
        .hasMessageContainingAll("'far'", "x from 10 to 40 mm");
  }

  @Test
  void aSummaryOfVersion1Opens() {
    String old =
        """
        {"format": "palpate-summary", "version": 1, "model": "m", "modelId": "i", "scan": "s", "seed": 1,
         "count": 8, "quantities": {}, "warnings": ["w"], "notes": [], "figures": {}, "files": ["mean.npy"]}
        """;
    assertThat(Summary.FORMAT.decode(old.getBytes(StandardCharsets.UTF_8), "summary.json"))
        .isEqualTo(
            new Summary(
                "m",
                "i",
                "s",
                1,
                8,
                Map.of(),
                List.of("w"),
                List.of(),
                Map.of(),
                List.of("mean.npy")));
  }
}
