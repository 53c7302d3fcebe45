package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Settings;

/**
 * A scan lies on a model's rectangle where its coordinates say. The field is linear, so
 * interpolation is exact.
 */
class PlacingTest {
  /** 10 × 10 mm, with nodes 0.5 mm apart. */
  private static final FieldSpec MODEL =
      FieldSpec.image(new Grid(21, 21, 1, 1, "cm", Grid.Site.NODES), "mm", "v");

  @TempDir Path folder;

  private static double field(double x, double y) {
    return 1 + 0.1 * x - 0.3 * y;
  }

  private static double[] onModel(FieldSpec model, BiPredicate<Double, Double> measured) {
    Grid grid = model.requireGrid();
    return Field.generate(
            model,
            i -> {
              double x = 10 * grid.x(i % grid.columns());
              double y = 10 * grid.y(Math.floorDiv(i, grid.columns()));
              return measured.test(x, y) ? field(x, y) : Double.NaN;
            })
        .values();
  }

  private Path points(String header, Stream<double[]> places, Function<double[], String> row)
      throws IOException {
    return Files.writeString(
        folder.resolve("scan.csv"),
        places.map(row).collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private Path points(Stream<double[]> places) throws IOException {
    return points(
        "# y up\nx [mm],y [mm],v [mm]",
        places,
        at -> at[0] + "," + at[1] + "," + field(at[0], at[1]));
  }

  private static Stream<double[]> grid(
      double left, double bottom, double step, int columns, int rows) {
    return IntStream.range(0, rows * columns)
        .mapToObj(
            i ->
                new double[] {
                  left + step * (i % columns), bottom + step * Math.floorDiv(i, columns)
                });
  }

  private static Stream<double[]> random(int seed, int count) {
    Random random = new Random(seed);
    return Stream.generate(() -> new double[] {10 * random.nextDouble(), 10 * random.nextDouble()})
        .limit(count);
  }

  private static double[] read(Path file, String flags) {
    return Given.reader(flags).read(file, MODEL).field().values();
  }

  @Test
  void aPartStaysWhereItIs() throws IOException {
    double[] part = onModel(MODEL, (x, y) -> x > 0.9 && x < 5.1 && y > 2.9 && y < 9.1);
    Given.assertClose(read(points(grid(1, 3, 0.5, 9, 13)), ""), part, 1e-9);
    Given.assertClose(read(points(grid(0.9, 2.9, 0.2, 22, 32)), "resample=linear"), part, 1e-9);
    // A y that runs down is measured from the top edge.
    Path depth =
        points(
            "x [mm],z [mm],uz [mm]",
            grid(1, 3, 0.5, 9, 13),
            at -> at[0] + "," + (10 - at[1]) + "," + -field(at[0], at[1]));
    Given.assertClose(read(depth, ""), part, 1e-9);
  }

  @Test
  void aSmallerScanWithTheModelsShapeIsNotTakenForTheWhole() throws IOException {
    Path half = points(grid(0, 0, 0.25, 21, 21));
    assertThatThrownBy(() -> read(half, ""))
        .hasMessageContainingAll("5 × 5 mm", "10 × 10 mm", "--resample");
    Given.assertClose(
        read(half, "resample=linear"), onModel(MODEL, (x, y) -> x < 5.1 && y < 5.1), 1e-9);
  }

  @Test
  void theOriginMattersOnlyForAnotherSize() throws IOException {
    Function<double[], String> centred =
        at -> (at[0] - 5) + "," + (at[1] - 5) + "," + field(at[0], at[1]);
    String header = "# y up\nx [mm],y [mm],v [mm]";
    double[] whole = onModel(MODEL, (x, y) -> true);
    Given.assertClose(read(points(header, grid(0, 0, 0.5, 21, 21), centred), ""), whole, 1e-9);
    Given.assertClose(
        read(points(header, grid(0, 0, 0.4, 26, 26), centred), "resample=linear"), whole, 1e-9);
    Path part = points(header, grid(1, 1, 0.5, 17, 19), centred);
    assertThatThrownBy(() -> read(part, "")).hasMessageContaining("--origin");
    Given.assertClose(
        read(part, "origin=-5,-5"), onModel(MODEL, (x, y) -> x > 0.9 && x < 9.1 && y > 0.9), 1e-9);
    assertThatThrownBy(() -> read(part, "origin=50,0"))
        .hasMessageContaining("none of the model's points");
    assertThatThrownBy(() -> read(part, "origin=left")).hasMessageStartingWith("origin must");
    Path larger = points(grid(-2, -1, 0.5, 41, 31));
    assertThatThrownBy(() -> read(larger, "")).hasMessageContainingAll("20 × 15 mm", "--crop");
    Given.assertClose(read(larger, "origin=0,0"), whole, 1e-9);
    Given.assertClose(read(larger, "crop=8:29,4:25"), whole, 1e-9);
  }

  @Test
  void cellsLieHalfAStepInside() throws IOException {
    FieldSpec cells = FieldSpec.image(new Grid(10, 10, 1, 1, "cm", Grid.Site.CELLS), "mm", "v");
    double[] whole = onModel(cells, (x, y) -> true);
    Given.assertClose(
        Given.reader("").read(points(grid(0.5, 0.5, 1, 10, 10)), cells).field().values(),
        whole,
        1e-9);
    Given.assertClose(
        Given.reader("resample=average")
            .read(points(grid(0.125, 0.125, 0.25, 40, 40)), cells)
            .field()
            .values(),
        whole,
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 0.5, '', ''",
    "0.05, 0.05, '', match the model only in cm",
    "7, 7, '', no length unit",
    "7, 7, unit=1mm, no length unit",
    "7, 21, spacing=0.5mm, ''",
    "1.5, 0.5, '', covers 30 × 10 mm",
    "0.75, 0.75, unit=mm, covers 15 × 15 mm",
    "21, 7, '', covers 420 × 140 mm"
  })
  void coordinatesWithoutAUnit(double across, double along, String flags, String said)
      throws IOException {
    Path file =
        points(
            "# y up\nx,y,v",
            grid(0, 0, 0.5, 21, 21),
            at -> 2 * across * at[0] + "," + 2 * along * at[1] + "," + field(at[0], at[1]));
    if (said.startsWith("covers")) {
      assertThatThrownBy(() -> read(file, flags)).hasMessageContaining(said);
    } else {
      ScanReader.Scan scan = Given.reader(flags).read(file, MODEL);
      Given.assertClose(scan.field().values(), onModel(MODEL, (x, y) -> true), 1e-9);
      assertThat(String.join("\n", scan.notes())).contains(said);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void randomPointsLeaveNoHole(int seed) throws IOException {
    Given.assertClose(
        read(points(random(seed, 300 * seed)), ""), onModel(MODEL, (x, y) -> true), 1e-4);
  }

  @Test
  void roundedAndStaggeredPointsAreScatteredToo() throws IOException {
    double[] whole = onModel(MODEL, (x, y) -> true);
    Given.assertClose(
        read(
            points(
                random(7, 1500)
                    .map(
                        at ->
                            new double[] {
                              Math.rint(100 * at[0]) / 100, Math.rint(100 * at[1]) / 100
                            })),
            ""),
        whole,
        1e-4);
    Given.assertClose(
        read(
            points(grid(0, 0, 0.2, 51, 51).filter(at -> Math.round(5 * (at[0] + at[1])) % 2 == 0)),
            ""),
        whole,
        1e-4);
  }

  /** The mesh is five times as fine at the hole as at the edges, as a finite-element mesh is. */
  @ParameterizedTest
  @CsvSource({"false, 1.6", "true, 0.6"})
  void aHoleIsNotBridged(boolean graded, double radius) throws IOException {
    Stream<double[]> places =
        graded
            ? grid(-1, -1, 0.04, 51, 51)
                .map(
                    at ->
                        new double[] {
                          5 + at[0] * (1.5 + 3.5 * Math.abs(at[0])),
                          5 + at[1] * (1.5 + 3.5 * Math.abs(at[1]))
                        })
            : random(8, 3000);
    double[] found =
        read(points(places.filter(at -> Math.hypot(at[0] - 5, at[1] - 5) > radius)), "");
    double[] inside = onModel(MODEL, (x, y) -> Math.hypot(x - 5, y - 5) < 0.85 * radius);
    double[] outside = onModel(MODEL, (x, y) -> Math.hypot(x - 5, y - 5) > 1.2 * radius);
    assertThat(IntStream.range(0, found.length).filter(i -> !Double.isNaN(inside[i])))
        .isNotEmpty()
        .allMatch(i -> Double.isNaN(found[i]));
    assertThat(IntStream.range(0, found.length).filter(i -> !Double.isNaN(outside[i])))
        .allMatch(i -> Math.abs(found[i] - outside[i]) < 1e-4);
  }

  @Test
  void aBadScatteredPointIsAHoleAndAScatteredPartIsNotStretched() throws IOException {
    Stream<double[]> places =
        Stream.concat(random(9, 2000).filter(at -> at[0] < 6.2), Stream.of(new double[] {3, 4}));
    double[] found =
        read(
            points(
                "# y up\nx [mm],y [mm],v [mm],valid",
                places,
                at ->
                    at[0] + "," + at[1] + (at[0] == 3 ? ",9,0" : "," + field(at[0], at[1]) + ",1")),
            "");
    double[] wanted = onModel(MODEL, (x, y) -> x < 5.6 && Math.hypot(x - 3, y - 4) > 0.6);
    assertThat(found[12 * 21 + 6]).isNaN();
    assertThat(IntStream.range(0, found.length).filter(i -> i % 21 > 13))
        .allMatch(i -> Double.isNaN(found[i]));
    assertThat(IntStream.range(0, found.length).filter(i -> !Double.isNaN(wanted[i])))
        .allMatch(i -> Math.abs(found[i] - wanted[i]) < 1e-4);
  }

  @Test
  void scatteredPointsGetAGridOfTheirOwn() throws IOException {
    AnySizeReader.Scan scan = new AnySizeReader(Settings.empty()).read(points(random(10, 900)), 1);
    Placement at = scan.placement();
    assertThat(scan.field().spec().shape()).containsExactly(30, 30);
    Given.assertClose(
        scan.field().values(),
        Field.generate(
                scan.field().spec(), i -> field(at.x().at(i % 30), at.y().at(Math.floorDiv(i, 30))))
            .values(),
        1e-4);
  }

  @Test
  void aVolumeIsNotFlattened() throws IOException {
    Random heights = new Random(11);
    Path file =
        points(
            "# y up\nx,y,z,v",
            random(12, 500),
            at -> at[0] + "," + at[1] + "," + 10 * heights.nextDouble() + ",1");
    assertThatThrownBy(() -> read(file, "")).hasMessageContaining("volume");
  }
}
