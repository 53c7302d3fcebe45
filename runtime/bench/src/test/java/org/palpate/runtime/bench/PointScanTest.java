package org.palpate.runtime.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.formats.Formats;
import org.palpate.runtime.bench.PointScan.Point;
import org.palpate.testing.Needs;

/** The changed copies of a scan that {@code bench measured} makes. */
class PointScanTest {
  /** Two rows of three points, 10 apart. Point i has u = i, v = 2i and the label i. */
  private static final PointScan SCAN =
      new PointScan(
          IntStream.range(0, 6)
              .mapToObj(i -> new Point(100 + 10 * (i % 3), i < 3 ? 50 : 60, i, 2 * i, i))
              .toList(),
          "mm",
          false);

  @Test
  void labelsAndComponentsFollowTheirPoints() {
    assertThat(SCAN.transposed().labels().shape()).containsExactly(3, 2);
    assertThat(SCAN.transposed().labels().values()).containsExactly(0, 3, 1, 4, 2, 5);
    assertThat(SCAN.transposed().points().get(1)).isEqualTo(new Point(60, 100, 6, 3, 3));
    assertThat(SCAN.mirrored().labels().values()).containsExactly(2, 1, 0, 5, 4, 3);
    assertThat(SCAN.mirrored().points().get(0)).isEqualTo(new Point(100, 50, -2, 4, 2));
    assertThat(SCAN.shifted(1, -2).points().get(1)).isEqualTo(new Point(110, 50, 11, -18, 1));
    assertThat(SCAN.inUnit("cm", 0.5).points().get(1)).isEqualTo(new Point(55, 25, 0.5, 1, 1));
  }

  @Test
  void aTurnKeepsTheDeformedBodysShape() {
    for (int i = 1; i < 6; i++) {
      double[] before = chord(SCAN, i);
      double[] after = chord(SCAN.turned(3), i);
      assertThat(after).containsExactly(new double[] {before[0], before[1] + 3}, within(1e-9));
    }
  }

  @Test
  void aFinerSquareInterpolates() {
    PointScan square = SCAN.square(3);
    assertThat(square.spacing()).isEqualTo(5);
    assertThat(square.points().stream().mapToDouble(Point::u).toArray())
        .containsExactly(0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4);
  }

  @Test
  void aWrongOrderKeepsThePositionsAndTheValues() {
    assertThat(SpoiledScans.columnsForRows(SCAN).points())
        .extracting(Point::u)
        .containsExactly(0.0, 3.0, 1.0, 4.0, 2.0, 5.0);
    PointScan scrambled = SpoiledScans.scrambled(SCAN);
    assertThat(scrambled).isNotEqualTo(SCAN);
    assertThat(scrambled.labels().values()).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(scrambled.points())
        .extracting(Point::u)
        .containsExactlyInAnyOrder(0.0, 1.0, 2.0, 3.0, 4.0, 5.0);
  }

  @Test
  void palpateReadsACopyInTheOrderOfItsPoints(@TempDir Path folder) throws IOException {
    // Palpate's v is positive upward.
    assertThat(new Formats().read(SCAN.write(folder.resolve("copy.csv")), null).values())
        .containsExactly(new double[] {0, 1, 2, 3, 4, 5, 0, -2, -4, -6, -8, -10}, within(0.0));
  }

  @Test
  void theMeasuredFilesHaveTheirStatedGrids() throws IOException {
    Path plate = Needs.reference("measured/Stiff2_Hetero_0020.csv");
    assertThat(PointScan.read(plate, "pixel", false).labels().shape()).containsExactly(42, 43);
    Path phantom = Needs.reference("measured/ultrasound.csv");
    assertThat(PointScan.read(phantom, "mm", true).labels().shape()).containsExactly(69, 64);
  }

  /** The length and the angle in degrees of the deformed line from point 0 to point i. */
  private static double[] chord(PointScan scan, int i) {
    Point from = scan.points().get(0);
    Point to = scan.points().get(i);
    double x = to.x() + to.u() - from.x() - from.u();
    double y = to.y() + to.v() - from.y() - from.v();
    return new double[] {Math.hypot(x, y), Math.toDegrees(Math.atan2(y, x))};
  }
}
