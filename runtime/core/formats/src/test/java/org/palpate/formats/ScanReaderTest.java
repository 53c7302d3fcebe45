package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.formats.array.Shapes;

class ScanReaderTest {
  @TempDir Path folder;

  private static int[] shape(String text) {
    return Stream.of(text.split("x", -1)).mapToInt(Integer::parseInt).toArray();
  }

  private static FieldSpec spec(String shape, Grid.Site site) {
    int[] lengths = Shapes.prepend(1, shape(shape));
    int last = lengths.length - 1;
    String[] channels = new String[lengths[last - 2]];
    Arrays.setAll(channels, i -> "c" + i);
    return FieldSpec.image(
        new Grid(lengths[last - 1], lengths[last], 1, 1, "cm", site), "cm", channels);
  }

  private Path file(String shape, double... values) throws IOException {
    int size = (int) Shapes.size(shape(shape));
    double[] counted = IntStream.rangeClosed(1, size).asDoubleStream().toArray();
    Path file = folder.resolve("scan.npy");
    new Formats()
        .write(file, new NumericArray(shape(shape), values.length == 0 ? counted : values));
    return file;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2x3   | transpose=true               | 3x2   | 1 4 2 5 3 6             | swapped
          2x3   | flip=vertical                | 2x3   | 4 5 6 1 2 3             | top and bottom
          2x3   | flip=horizontal              | 2x3   | 3 2 1 6 5 4             | left and right
          2x3   | transpose=true flip=both     | 3x2   | 6 3 5 2 4 1             | flipped
          3x4   | crop=1:,1:-1                 | 2x2   | 6 7 10 11               | cropped 3 × 4
          2x2x2 | channel-axis=last sign=1,-1  | 2x2x2 | 1 3 5 7 -2 -4 -6 -8     | of channel 1
          2x2x3 | channel-axis=2 pick=1        | 2x2   | 2 5 8 11                | entry 1 of 3
          2x2   | unit=mm sign=-1              | 2x2   | -0.1 -0.2 -0.3 -0.4     | mm to cm
          1x2   | unit=µm                      | 1x2   | 0.0001 0.0002           | × 0.0001
          1x2   | unit=μm                      | 1x2   | 0.0001 0.0002           | × 0.0001
          1x2   | unit=Microns                 | 1x2   | 0.0001 0.0002           | × 0.0001
          1x2   | unit=0.5m/px                 | 1x2   | 50 100                  | × 50
          2x2   | resample=linear              | 2x3   | 1 1.5 2 3 3.5 4         | changes the noise
          3x3   | resample=nearest             | 2x2   | 1 3 7 9                 | changes the noise
          5x5   | resample=average             | 3x2   | 1 5 11 15 21 25         | changes the noise
          """)
  void eachHabitIsAppliedAndNoted(
      String saved, String flags, String wanted, String values, String note) throws IOException {
    ScanReader.Scan scan = Given.reader(flags).read(file(saved), spec(wanted, Grid.Site.NODES));
    assertThat(Given.show(scan.field().toArray())).endsWith(": " + values);
    assertThat(String.join("\n", scan.notes())).contains(note);
  }

  @Test
  void aFittingScanIsLeftAlone() throws IOException {
    Path file = file("1x2x2x1", 1, Double.NaN, 3, 4);
    ScanReader.Scan scan =
        Given.reader("resample=linear unit=cm").read(file, spec("2x2", Grid.Site.CELLS));
    assertThat(scan.field().values()).containsExactly(1, Double.NaN, 3, 4);
    assertThat(scan.notes()).isEmpty();
    FieldSpec vector = FieldSpec.vector(List.of("a", "b", "c"), "kPa");
    assertThat(Given.reader("unit=MPa").read(file("3x1"), vector).field().values())
        .containsExactly(1000, 2000, 3000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3x4     |                | 4x3   | 3 × 4, but the model takes 4 × 3; add --transpose
          4x3x2   |                | 2x4x3 | --channel-axis last
          9x4x3   |                | 4x3   | --pick 0 to 8
          8x7     |                | 4x3   | --crop 2:6,2:5
          2x2     |                | 4x3   | --resample linear
          100x4   |                | 9x9   | --columns x,y,u,v
          4x3     |                | 2x4x3 | channels (c0, c1)
          4x3     | crop=0:5,:     | 4x3   | not within its 4 rows
          4x3     | crop=5         | 4x3   | crop must be
          4x3     | unit=kPa       | 4x3   | does not convert to the model's cm
          4x3     | unit=0         | 4x3   | does not convert
          4x3     | sign=2         | 4x3   | sign must be
          4x3     | sign=1,-1      | 4x3   | gives 2 signs
          2x4x3   | channel-axis=3 | 2x4x3 | not one of its axes
          """)
  void aMisfitNamesItsRemedy(String saved, String flags, String wanted, String message) {
    FieldSpec spec = spec(wanted, Grid.Site.NODES);
    assertThatThrownBy(() -> Given.reader(flags == null ? "" : flags).read(file(saved), spec))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void infinityIsRefusedWithItsPlace() throws IOException {
    Path file = file("2x2", 1, 2, Double.NEGATIVE_INFINITY, 4);
    assertThatThrownBy(() -> Given.reader("").read(file, spec("2x2", Grid.Site.NODES)))
        .hasMessageContaining("infinite value at [1, 0]");
  }

  @Test
  void averagingKeepsHolesAndBinsCells() throws IOException {
    double hole = Double.NaN;
    Path file = file("2x6", 1, 2, hole, 5, hole, hole, 3, 4, 6, 7, hole, 9);
    ScanReader.Scan scan =
        Given.reader("resample=average").read(file, spec("1x3", Grid.Site.CELLS));
    assertThat(scan.field().values()).containsExactly(2.5, 6, hole);
  }

  @Test
  void anglesAreConvertedWrappedAndResampledOnTheCircle() throws IOException {
    FieldSpec phase = spec("2x3", Grid.Site.NODES).withUnit("rad").withKind(FieldSpec.Kind.PHASE);
    Path file = file("2x2", 160, -170, 0, 270);
    double[] values = Given.reader("unit=deg resample=linear").read(file, phase).field().values();
    assertThat(Arrays.stream(values).map(Math::toDegrees).toArray())
        .containsExactly(new double[] {160, 175, -170, 0, -45, -90}, within(1e-9));
    assertThat(Given.reader("").read(file("2x3"), phase).notes().get(0)).startsWith("wrapped 3");
  }

  @Test
  void complexValuesBecomeChannelsOrAPhase() throws IOException {
    Path file = Files.writeString(folder.resolve("waves.txt"), "1+0i 0+2i\n-3+0i 3-4i\n");
    FieldSpec one = spec("2x2", Grid.Site.NODES);
    assertThat(
            Given.reader("flip=vertical")
                .read(file, spec("2x2x2", Grid.Site.NODES))
                .field()
                .values())
        .containsExactly(-3, 3, 1, 0, 0, -4, 0, 2);
    assertThat(Given.reader("").read(file, one.withKind(FieldSpec.Kind.PHASE)).field().values())
        .containsExactly(0, Math.PI / 2, Math.PI, Math.atan2(-4, 3));
    assertThat(Given.reader("complex=magnitude").read(file, one).field().values())
        .containsExactly(1, 2, 3, 5);
    assertThatThrownBy(() -> Given.reader("").read(file, one)).hasMessageContaining("--complex");
  }
}
