package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Settings;
import org.palpate.formats.habits.Units;

/**
 * One field, as the libraries of other programs wrote it, reads as that field. The files are those
 * of written.py.
 */
class OtherWritersTest {
  private static final int ROWS = 18;
  private static final int COLUMNS = 20;
  private static final Grid GRID = new Grid(ROWS, COLUMNS, 0.95, 0.425, "cm", Grid.Site.NODES);
  private static final FieldSpec VERTICAL = FieldSpec.image(GRID, "cm", "vertical displacement");
  private static final FieldSpec BOTH =
      FieldSpec.image(GRID, "cm", "horizontal displacement", "vertical displacement");

  @TempDir Path folder;

  /**
   * The file, its flags, how many components it has, and whether it states its size in a length
   * unit.
   */
  static Stream<Arguments> files() {
    return Stream.of(
            group(
                "",
                1,
                true,
                "explicit.dcm implicit.dcm big.dcm deflated.dcm rle.dcm hole.dcm float.dcm text.nrrd apart.nhdr imagej.tif"),
            group("pick=1", 1, true, "frames.dcm"),
            group(
                "unit=mm",
                1,
                true,
                "packed.mha packed.nrrd detached.mhd slab.mha hole-orientation4.tif hole-orientation6.tif hole-orientation8.tif"),
            group("unit=mm", 2, true, "vector.mha vector.nrrd hole-vic.mat"),
            group("unit=mm", 1, false, "unspaced.mha"),
            group("unit=mm transpose=true flip=vertical", 1, true, "spaced.nii"),
            group("", 2, true, "hole-classic.nc hole-depth.nc hole-transposed.nc hole-mask.h5"),
            group("pick=1", 1, true, "hole-records.nc"),
            group("unit=mm", 1, true, "cells.vti"),
            group(
                "unit=mm",
                2,
                true,
                "image-text.vtk image-binary.vtk text.vti inline.vti inline-zlib.vti raw-lz4.vti big.vti lines.vtr lines.vtk upright.vts"),
            group(
                "unit=mm", 2, true, "scattered.vtp scattered.vtu scattered-4.vtk scattered-5.vtk"),
            group("y-axis=up", 2, true, "hole-table.xlsx hole-lists.npz"),
            group("", 2, false, "hole-sheets.xlsx"),
            group("spacing=0.5,0.25mm", 2, true, "hole-ncorr.mat"))
        .flatMap(rows -> rows);
  }

  private static Stream<Arguments> group(
      String flags, int components, boolean sized, String names) {
    return Stream.of(names.split(" ", -1))
        .map(name -> Arguments.of(name, flags, components, sized));
  }

  /** The field in mm, at a place in mm from the bottom left corner. */
  private static double expected(boolean vertical, double x, double y) {
    return vertical ? 0.05 + 0.003 * x - 0.02 * y : 0.1 + 0.01 * x + 0.002 * y;
  }

  private static void assertField(String name, Field field, double toMillimetres) {
    FieldSpec spec = field.spec();
    Field wanted =
        Field.generate(
            spec,
            i -> {
              int row = i / COLUMNS % ROWS;
              int column = i % COLUMNS;
              return name.startsWith("hole") && row == 3 && column == 4
                  ? Double.NaN
                  : expected(i >= spec.size() - ROWS * COLUMNS, 0.5 * column, 4.25 - 0.25 * row)
                      / toMillimetres;
            });
    assertThat(spec.shape()).endsWith(ROWS, COLUMNS);
    Given.assertClose(field.values(), wanted.values(), 1e-5 / toMillimetres);
  }

  @ParameterizedTest
  @MethodSource("files")
  void onAModelsGrid(String name, String flags, int components, boolean sized) {
    Path file = Given.resource("written/" + name);
    assertField(name, Given.reader(flags).read(file, VERTICAL).field(), 10);
    if (components == 2) {
      assertField(name, Given.reader(flags).read(file, BOTH).field(), 10);
    }
    if (sized) {
      FieldSpec narrow =
          FieldSpec.image(
              new Grid(ROWS, COLUMNS, 0.3, 0.425, "cm", Grid.Site.NODES),
              "cm",
              "vertical displacement");
      assertThatThrownBy(() -> Given.reader(flags).read(file, narrow))
          .hasMessageMatching(
              "(?s).* covers (9.5 × 4.25 mm|0.95 × 0.425 cm|0.0095 × 0.00425 m|9500 × 4250 micron), and the model .*");
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void onItsOwnGrid(String name, String flags, int components, boolean sized) {
    // These meshes are too coarse for a model of any scan size, once their points are spread
    // evenly.
    if (name.startsWith("scattered")) {
      assertThatThrownBy(
              () ->
                  new AnySizeReader(Given.habits(flags)).read(Given.resource("written/" + name), 2))
          .hasMessageContaining("13 × 28 points");
      return;
    }
    AnySizeReader.Scan scan =
        new AnySizeReader(Given.habits(flags)).read(Given.resource("written/" + name), components);
    double toMillimetres = Units.ratio(scan.field().spec().unit(), "mm").orElseThrow();
    assertField(name, scan.field(), toMillimetres);
    // These VTK files name the unit of the displacement alone.
    assertThat(scan.toScale()).isEqualTo(sized && !name.contains(".vt"));
    if (sized) {
      assertThat(scan.placement().across().length() * toMillimetres).isCloseTo(9.5, within(1e-4));
      assertThat(scan.placement().down().length() * toMillimetres).isCloseTo(4.25, within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "explicit.dcm",
        "text.nrrd",
        "hole-classic.nc",
        "image-text.vtk",
        "image-binary.vtk",
        "text.vti"
      })
  void gzipped(String name) throws IOException {
    Path packed = folder.resolve(name + ".gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(Given.resource("written/" + name), out);
    }
    assertField(name, Given.reader("").read(packed, VERTICAL).field(), 10);
  }

  @Test
  void ncorrHasItsOwnSpacingAndFrames() {
    Path file = Given.resource("written/hole-ncorr.mat");
    assertThat(new AnySizeReader(Settings.empty()).read(file, 2).placement().y())
        .isEqualTo(new Placement.Axis("y", 1.5, 0.5, ROWS));
    assertThat(new AnySizeReader(Given.habits("var=frame1")).read(file, 2).field().get(0))
        .isCloseTo(expected(true, 0, 4.25), within(1e-9));
    assertThatThrownBy(() -> new AnySizeReader(Given.habits("var=frame3")).read(file, 2))
        .hasMessageContaining("--var frame1 to frame2");
  }

  @Test
  void aVariableMayNameASheetOrAVector() {
    assertField(
        "hole",
        Given.reader("y-axis=up").read(Given.resource("written/hole-table.xlsx"), VERTICAL).field(),
        10);
    assertThat(new Formats().read(Given.resource("written/hole-sheets.xlsx"), "u").values()[0])
        .isCloseTo(expected(false, 0, 4.25), within(1e-9));
    assertField(
        "",
        Given.reader("var=Displacement")
            .read(Given.resource("written/scattered.vtu"), BOTH)
            .field(),
        10);
    assertField(
        "",
        Given.reader("var=Displacement").read(Given.resource("written/text.vti"), VERTICAL).field(),
        10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mat", "tif", "vti"})
  void aResultReadsBack(String ending) throws IOException {
    Field field = Field.generate(VERTICAL, index -> index);
    ResultFormat.valueOf(ending.equals("tif") ? "TIFF" : ending.toUpperCase(Locale.ROOT))
        .write(folder, Map.of("mean", field), null);
    assertThat(
            Given.reader("")
                .read(folder.resolve("mean." + ending), VERTICAL.withUnit("mm"))
                .field()
                .values())
        .containsExactly(
            Arrays.stream(field.values()).map(value -> 10 * value).toArray(), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "../detached.raw, own folder",
    "/detached.raw, own folder",
    "LIST, own folder",
    "absent.raw, not beside it"
  })
  void aHeaderNamesOnlyAFileBesideIt(String data, String cause) throws IOException {
    Files.copy(Given.resource("written/detached.raw"), folder.resolve("detached.raw"));
    Path header = Files.createDirectory(folder.resolve("inner")).resolve("scan.mhd");
    Files.writeString(
        header,
        Files.readString(Given.resource("written/detached.mhd")).replace("detached.raw", data));
    assertThatThrownBy(() -> new Formats().read(header, null)).hasMessageContaining(cause);
  }
}
