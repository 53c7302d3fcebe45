package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.NumericArray;
import org.palpate.testing.Needs;

class PointTableTest {
  private static final String POINTS = "0,0,1,10¶5,0,2,20¶10,0,3,30¶0,5,4,40¶10,5,6,60¶";
  private static final String UP = "2 × 2 × 3: 4 NaN 6 1 2 3 40 NaN 60 10 20 30";
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("points.csv"), text.replace('¶', '\n'));
  }

  private String read(String text, String flags) throws IOException {
    return Given.show(Given.reader(flags).read(file(text)));
  }

  @Test
  void theTopRowComesFirstAndUpIsPositive() throws IOException {
    assertThat(read("x,y,u,v¶" + POINTS, "y-axis=up")).isEqualTo(UP);
    assertThat(read("x,y,u,v¶" + POINTS, "y-axis=down var=v"))
        .isEqualTo("2 × 3: -10 -20 -30 -40 NaN -60");
    assertThat(read(POINTS, "y-axis=up columns=x,y,u,v")).isEqualTo(UP);
    assertThatThrownBy(() -> read("x,y,u,v¶" + POINTS, "")).hasMessageContaining("--y-axis down");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X [mm],Y [mm],U [mm],V [mm]",
        "# x y u v",
        "x [mm],y [mm],u [MM],v [MM]¶mm,mm,mm,mm",
        "x,y,dx,dy¶mm,mm,mm,mm",
        "\"pos_x\",\"pos_y\",\"Disp X\",\"Disp Y\"",
        "x_px,y_px,ux,uy"
      })
  void headersInTheirSpellings(String header) throws IOException {
    assertThat(read("# y up¶" + header + "¶" + POINTS, "")).isEqualTo(UP);
  }

  @Test
  void roundedAndShuffledPointsFindTheirNodes() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    double[] expected = new double[30 * 40];
    for (int i = 0; i < expected.length; i++) {
      boolean hole = i % 40 == 7 || random.nextInt(10) == 0;
      expected[i] = hole ? Double.NaN : i;
      double x = i % 40 / 55.0 + 0.0005 * random.nextDouble();
      if (!hole) {
        lines.add(String.format(Locale.ROOT, "%.4f %.3f %d", x, -(i / 40) / 55.0, i));
      }
    }
    Collections.shuffle(lines, random);
    Path file = file("x y v¶" + String.join("¶", lines));
    assertThat(Given.reader("y-axis=up").read(file).values()).isEqualTo(expected);
  }

  @Test
  void aRepeatedPointMustAgreeWithItself() throws IOException {
    assertThat(read("x,y,u,v¶" + POINTS + POINTS, "y-axis=up")).isEqualTo(UP);
    assertThatThrownBy(() -> read("x,y,u,v¶" + POINTS + POINTS.replace("1,10", "1,11"), ""))
        .hasMessageContaining("lines 2 and 7");
  }

  @Test
  void aModelOfOneComponentGetsItInItsOwnUnit() throws IOException {
    FieldSpec spec = FieldSpec.image(new Grid(2, 3, 1, 1, "cm", Grid.Site.NODES), "cm", "uy");
    Path millimetres = file("# y up¶x,y,u [mm],v [mm]¶" + POINTS);
    assertThat(Given.show(Given.reader("").read(millimetres, spec).field().toArray()))
        .isEqualTo("2 × 3: 4 NaN 6 1 2 3");
    assertThatThrownBy(() -> Given.reader("").read(millimetres, spec.withChannels("y")))
        .hasMessageContaining("--var v");
    Path pixels = file("# y up¶x,y,u [px],v [px]¶" + POINTS);
    assertThatThrownBy(() -> Given.reader("").read(pixels, spec)).hasMessageContaining("--unit");
    assertThat(Given.reader("unit=2mm").read(pixels, spec).field().get(0)).isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource({
    "dic_challenge_12_DICe_solution_09.txt, 27, 9, 61, 61, 35",
    "full_field_DICe_solution_0.txt, 36, 31, 46, 366, 10",
    "reset_lost_subsets_DICe_solution_4.txt, 28, 28, 30, 30, 5"
  })
  void tablesFromDice(String name, int rows, int columns, int left, int top, int step)
      throws IOException {
    Path file = Needs.reference("formats/dice/" + name);
    List<String> lines = Files.readAllLines(file).stream().filter(l -> !l.startsWith("*")).toList();
    List<String> header = List.of(lines.get(0).split(",", -1));
    double[] expected = new double[2 * rows * columns];
    Arrays.fill(expected, Double.NaN);
    for (String line : lines.subList(1, lines.size())) {
      double[] cells = Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      int x = header.indexOf("COORDINATE_X");
      int pixel = ((int) cells[x + 1] - top) / step * columns + ((int) cells[x] - left) / step;
      if (!header.contains("SIGMA") || cells[header.indexOf("SIGMA")] >= 0) {
        expected[pixel] = cells[x + 2];
        expected[rows * columns + pixel] = -cells[x + 3];
      }
    }
    NumericArray found = new Formats().read(file, null);
    assertThat(found.shape()).containsExactly(2, rows, columns);
    assertThat(found.values()).isEqualTo(expected);
  }
}
