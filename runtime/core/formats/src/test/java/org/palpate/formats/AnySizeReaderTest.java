package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Grid;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Shapes;
import org.palpate.formats.matlab.MatWriter;
import org.palpate.testing.Needs;

class AnySizeReaderTest {
  private static final int ROWS = 18;
  private static final int COLUMNS = 20;

  @TempDir Path folder;

  /** Points at x = 100, 102, … and y = 50, 53, …, with u = x / 100 + y / 1000 and v = y / 10. */
  private Path table(String header, IntFunction<String> more) throws IOException {
    StringBuilder text = new StringBuilder(header).append('\n');
    for (int i = 0; i < ROWS * COLUMNS; i++) {
      int x = 100 + 2 * (i % COLUMNS);
      int y = 50 + 3 * (i / COLUMNS);
      text.append(
          "%s,%s,%s,%s%s\n".formatted(x, y, x / 100.0 + y / 1000.0, y / 10.0, more.apply(i)));
    }
    return Files.writeString(folder.resolve("scan.csv"), text);
  }

  private Path table(String header) throws IOException {
    return table(header, point -> "");
  }

  private Path array(IntToDoubleFunction value, int... shape) throws IOException {
    Path file = folder.resolve("scan.npy");
    double[] values = IntStream.range(0, (int) Shapes.size(shape)).mapToDouble(value).toArray();
    new Formats().write(file, new NumericArray(shape, values));
    return file;
  }

  private static AnySizeReader.Scan read(Path file, String flags, int components) {
    return new AnySizeReader(Given.habits(flags)).read(file, components);
  }

  private static long holes(AnySizeReader.Scan scan) {
    return Arrays.stream(scan.field().values()).filter(Double::isNaN).count()
        / scan.field().spec().channels().size();
  }

  /** Each point must keep the coordinates and the displacement that the table gave it. */
  private static void assertFaithful(AnySizeReader.Scan scan) {
    Placement at = scan.placement();
    for (int row = 0; row < scan.field().spec().rows(); row++) {
      for (int column = 0; column < scan.field().spec().columns(); column++) {
        double across = scan.field().get(0, row, column) * Math.signum(at.across().step());
        double down = -scan.field().get(1, row, column) * Math.signum(at.down().step());
        double x = at.xAt(row, column);
        double y = at.yAt(row, column);
        assertThat(at.transposed() ? down : across).isCloseTo(x / 100 + y / 1000, within(1e-9));
        assertThat(at.transposed() ? across : down).isCloseTo(y / 10, within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "y-axis=up",
        "y-axis=down",
        "y-axis=down flip=vertical",
        "y-axis=up flip=horizontal crop=1:,2:-1",
        "y-axis=down transpose=true",
        "y-axis=up transpose=true flip=both crop=3:,:-1"
      })
  void habitsKeepEachPointAtItsCoordinates(String flags) throws IOException {
    AnySizeReader.Scan scan = read(table("x,y,u,v"), flags, 2);
    assertFaithful(scan);
    assertThat(scan.toScale()).isTrue();
  }

  @Test
  void theGridHasTheTablesSizeAndItsTopRowFirst() throws IOException {
    AnySizeReader.Scan scan = read(table("x [mm],y [mm],u [mm],v [mm]"), "y-axis=up", 2);
    assertThat(scan.field().spec().grid())
        .isEqualTo(new Grid(ROWS, COLUMNS, 38, 51, "mm", Grid.Site.NODES));
    assertThat(scan.placement().y()).isEqualTo(new Placement.Axis("y", 101, -3, ROWS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x [mm],y [mm],u [um],v [um]; ''; true; mm; 38; 0.005",
        "x [mm],y [mm],u [mm],v [um]; ''; true; mm; 38; 0.005",
        "x [mm],y [mm],u,v; ''; false; mm; 38; 5",
        "x [mm],y [mm],u,v; unit=um; true; mm; 38; 0.005",
        "x [mm],y [mm],u [px],v [px]; ''; false; mm; 38; 5",
        "x [mm],y [mm],u [px],v [px]; unit=0.5mm; true; mm; 38; 2.5",
        "x [pixel],y [pixel],u [px],v [px]; ''; true; pixel; 38; 5",
        "x [px],y [px],u [px],v [px]; unit=0.5mm; true; mm; 19; 2.5",
        "x [px],y [px],u [px],v [px]; spacing=1,1.5mm; true; mm; 19; 2.5",
        "x [px],y [px],u [mm],v [mm]; ''; false; px; 38; 5",
        "x [px],y [px],u [um],v [um]; spacing=1mm; true; mm; 19; 0.005",
        "x,y,u,v; unit=cm; true; cm; 38; 5"
      })
  void unitsOfATable(
      String header, String flags, boolean toScale, String unit, double width, double v)
      throws IOException {
    AnySizeReader.Scan scan = read(table("# y down\n" + header), flags, 2);
    assertThat(scan.toScale()).isEqualTo(toScale);
    assertThat(scan.placement().unit()).isEqualTo(unit);
    assertThat(scan.field().spec().requireGrid().width()).isCloseTo(width, within(1e-9));
    assertThat(scan.field().get(1, 0, 0)).isCloseTo(-v, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,z,ux,uz",
        "lateral,depth,other,axial",
        "Lateral,Axial,other,Axial displacement"
      })
  void aDepthRunsDown(String header) throws IOException {
    AnySizeReader.Scan scan = read(table(header), "", 1);
    assertThat(scan.placement().y()).isEqualTo(new Placement.Axis("z", 50, 3, ROWS));
    assertThat(scan.field().get(0)).isEqualTo(-5);
  }

  @Test
  void theAxialComponentNeedsToKnowWhereTheTopIs() throws IOException {
    Path file = table("x,y,u,v");
    assertThatThrownBy(() -> read(file, "", 1)).hasMessageContaining("--y-axis");
    assertThatThrownBy(() -> read(file, "y-axis=down var=u", 1))
        .hasMessageContaining("--transpose");
    assertThat(read(file, "y-axis=down transpose=true", 1).field().get(0)).isEqualTo(-1.05);
  }

  @ParameterizedTest
  @CsvSource({
    "correlation, 0.95, 0.6",
    "ZNCC, 1, -0.2",
    "quality, 0.8, 0",
    "valid, True, False",
    "mask, 1, 0",
    "mask, 0, 1",
    "flag, 0, 2",
    "CHC, 1, -1",
    "sigma, 0.01, -1",
    "outlier, false, true"
  })
  void markedPointsAreMissing(String name, String good, String bad) throws IOException {
    Path file = table("x,y,u,v," + name, point -> "," + (point < 7 ? bad : good));
    AnySizeReader.Scan scan = read(file, "y-axis=down", 2);
    assertThat(holes(scan)).isEqualTo(7);
    assertThat(scan.field().get(1, 0, 6)).isNaN();
    assertThat(scan.notes()).anyMatch(note -> note.contains("7 points whose '" + name));
  }

  @Test
  void aCorrelationMakesNoHolesOnAModelsGridUnlessAsked() throws IOException {
    Path file = table("x,y,u,v,correlation", point -> point < 7 ? ",0.6" : ",0.9");
    assertThat(Arrays.stream(Given.reader("y-axis=up").read(file).values()))
        .noneMatch(v -> v.isNaN());
    assertThat(
            Arrays.stream(Given.reader("y-axis=up min-quality=0.7").read(file).values())
                .filter(Double::isNaN))
        .hasSize(14);
    assertThat(holes(read(file, "min-quality=0.5", 2))).isZero();
    assertThatThrownBy(() -> read(file, "min-quality=0.95", 2))
        .hasMessageContaining("--min-quality");
  }

  @Test
  void aCostIsNotTakenForAQuality() throws IOException {
    AnySizeReader.Scan scan = read(table("x,y,u,v,corrcoef", point -> ",0.02"), "", 2);
    assertThat(holes(scan)).isZero();
    assertThat(scan.notes()).anyMatch(note -> note.startsWith("did not use 'corrcoef'"));
  }

  @Test
  void headersOfOpenPivAndInsight() throws IOException {
    Path openPiv = table("# x,y,u,v,flags,mask", point -> point < 200 ? ",1,0" : ",0,0");
    assertThat(holes(read(openPiv, "", 2))).isEqualTo(200);
    String header =
        "TITLE=\"a\" VARIABLES=\"X mm\", \"Y mm\", \"U mm\", \"V mm\", \"CHC\" ZONE I=20, J=18, F=POINT";
    AnySizeReader.Scan insight = read(table(header, point -> point < 3 ? ",-1" : ",1"), "", 2);
    assertThat(holes(insight)).isEqualTo(3);
    assertThat(insight.placement().unit()).isEqualTo("mm");
  }

  @Test
  void bareArraysInEitherLayout() throws IOException {
    int size = ROWS * COLUMNS;
    AnySizeReader.Scan first = read(array(i -> i, 2, ROWS, COLUMNS), "", 2);
    AnySizeReader.Scan last = read(array(i -> i % 2 * size + (i >> 1), ROWS, COLUMNS, 2), "", 2);
    assertThat(last.field().values()).isEqualTo(first.field().values());
    assertThat(first.field().get(1, 0, 1)).isEqualTo(size + 1);
    assertThat(first.toScale()).isFalse();
    assertThat(read(array(i -> i, 2, ROWS, COLUMNS), "", 1).field().get(0)).isEqualTo(size);
  }

  @Test
  void spacingPlacesABareArray() throws IOException {
    Path file = array(i -> 1000 + i, ROWS, COLUMNS);
    AnySizeReader.Scan scan = read(file, "spacing=0.5,0.25mm unit=um y-axis=down crop=2:,1:", 1);
    assertThat(scan.toScale()).isTrue();
    assertThat(scan.placement())
        .isEqualTo(
            new Placement(
                new Placement.Axis("x", 0.5, 0.5, 19),
                new Placement.Axis("y", 0.5, 0.25, 16),
                "mm",
                false));
    assertThat(scan.field().get(0)).isCloseTo(-1.041, within(1e-12));
    assertThat(read(file, "spacing=2,1mm transpose=true", 1).field().spec().grid())
        .isEqualTo(new Grid(COLUMNS, ROWS, 34, 19, "mm", Grid.Site.NODES));
    for (String bad : List.of("0", "0,5mm", "mm", "1kPa", "1,2,3", "-1", "1px,1mm")) {
      assertThatThrownBy(() -> read(file, "spacing=" + bad, 1))
          .hasMessageStartingWith("spacing must");
    }
  }

  @ParameterizedTest
  @CsvSource({"false, ''", "false, y-axis=up", "true, ''"})
  void variablesWithCoordinates(boolean xAlongRows, String flags) throws IOException {
    IntToDoubleFunction x = i -> 100 + 2 * (xAlongRows ? i / COLUMNS : i % COLUMNS);
    IntToDoubleFunction y = i -> 50 + 3 * (xAlongRows ? i % COLUMNS : i / COLUMNS);
    Map<String, IntToDoubleFunction> arrays =
        Map.of(
            "X",
            x,
            "Y",
            y,
            "U",
            i -> x.applyAsDouble(i) / 100 + y.applyAsDouble(i) / 1000,
            "V",
            i -> y.applyAsDouble(i) / 10);
    Path file = folder.resolve("scan.mat");
    WholeFiles.write(
        file,
        out -> {
          MatWriter mat = new MatWriter(out);
          for (var array : arrays.entrySet()) {
            mat.numbers(
                array.getKey(),
                new NumericArray(
                    new int[] {ROWS, COLUMNS},
                    IntStream.range(0, ROWS * COLUMNS).mapToDouble(array.getValue()).toArray()));
          }
        });
    AnySizeReader.Scan scan = read(file, flags, 2);
    assertFaithful(scan);
    assertThat(scan.placement().y().step()).isEqualTo(flags.isEmpty() ? 3 : -3);
  }

  @Test
  void refusalsSayWhatToDo() {
    assertThatThrownBy(() -> read(array(i -> i, ROWS, COLUMNS), "", 2))
        .hasMessageContainingAll("scan.npy", "one component", "ultrasound");
    assertThatThrownBy(() -> read(array(i -> i, 15, 40), "", 1))
        .hasMessageContaining("15 × 40 points");
    assertThatThrownBy(() -> read(array(i -> i, 16, 1025), "", 1)).hasMessageContaining("--crop");
    assertThatThrownBy(() -> read(array(i -> i, 3, 20, 20), "", 1)).hasMessageContaining("--pick");
    assertThatThrownBy(() -> read(array(i -> Double.NaN, 20, 20), "", 1))
        .hasMessageContaining("no measured point");
    assertThatThrownBy(() -> read(array(i -> 1.0 / i, 20, 20), "", 1))
        .hasMessageContaining("infinite");
  }

  @Test
  void measuredFilesGoInAsTheyAre() {
    AnySizeReader.Scan plate =
        read(Needs.reference("measured/Stiff2_Hetero_0020.csv"), "y-axis=down", 2);
    assertThat(plate.field().spec().grid())
        .isEqualTo(new Grid(42, 43, 42 * 23, 41 * 23, "pixel", Grid.Site.NODES));
    assertThat(plate.toScale()).isTrue();
    AnySizeReader.Scan phantom = read(Needs.reference("measured/ultrasound.csv"), "", 1);
    assertThat(phantom.field().spec().shape()).containsExactly(69, 64);
    assertThat(phantom.placement().y().step()).isPositive();
    assertThat(phantom.toScale()).isTrue();
  }
}
