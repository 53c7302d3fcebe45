package org.palpate.study.anysize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Field;
import org.palpate.api.Grid;

class WorkingGridTest {
  private static final int MOST = 72 * 72;

  private static Grid grid(int rows, int columns, double width, double height) {
    return new Grid(rows, columns, width, height, "mm", Grid.Site.NODES);
  }

  private static Field plane(Grid grid) {
    return Scans.of(grid, (x, y) -> 1 - 0.01 * x + 0.004 * y, (x, y) -> 0.03 * y);
  }

  @ParameterizedTest
  @CsvSource({
    "16, 16, 15, 15, 16, 16",
    "69, 64, 63, 68, 69, 64",
    "300, 300, 5, 5, 72, 72",
    "16, 1024, 1023, 15, 16, 1024",
    "600, 41, 40, 30, 31, 41",
    "16, 16, 45, 15, 16, 46"
  })
  void hasSquareCellsAndKeepsAnEvenStrain(
      int rows, int columns, double width, double height, int toRows, int toColumns) {
    Grid working = WorkingGrid.of(grid(rows, columns, width, height), MOST);
    assertThat(working).isEqualTo(grid(toRows, toColumns, width, height));
    assertThat(WorkingGrid.resample(plane(grid(rows, columns, width, height)), working).values())
        .containsExactly(plane(working).values(), within(1e-6));
  }

  @Test
  void dropsWildPointsBridgesSingleHolesAndKeepsLargeOnes() {
    Grid fine = grid(285, 285, 71, 71);
    Field clean = plane(fine);
    SplittableRandom random = new SplittableRandom(1);
    Field scan =
        Field.generate(
            clean.spec(),
            i -> {
              int at = i % fine.pixels();
              boolean hole = Math.hypot(fine.x(at % 285) - 30, fine.y(at / 285) - 40) < 8;
              double chance = random.nextDouble();
              return hole || chance < 0.1 ? Double.NaN : clean.get(i) + (chance > 0.995 ? 5 : 0);
            });
    Grid working = WorkingGrid.of(fine, MOST);
    Field coarse = WorkingGrid.resample(scan, working);
    Field right = plane(working);
    int wrong = 0;
    for (int i = 0; i < working.pixels(); i++) {
      double distance = Math.hypot(working.x(i % 72) - 30, working.y(i / 72) - 40);
      if (distance < 7) {
        assertThat(coarse.get(i)).isNaN();
      } else if (distance > 9) {
        wrong += Math.abs(coarse.get(i) - right.get(i)) < 1e-6 ? 0 : 1;
      }
    }
    // Without the rejection, a fifth of the points would be wrong.
    assertThat(wrong).isLessThan(working.pixels() / 200);
  }

  @Test
  void refusesARectangleThatIsOnlyALine() {
    assertThatThrownBy(() -> WorkingGrid.of(grid(20, 20, 1000, 1), MOST))
        .hasMessageContaining("times as long");
  }
}
