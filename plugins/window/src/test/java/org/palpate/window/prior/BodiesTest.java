package org.palpate.window.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.api.Distribution.constant;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.palpate.api.Draw;
import org.palpate.api.GridSettings;
import org.palpate.api.Prior;
import org.palpate.api.Settings;

class BodiesTest {
  @Test
  void aRoundSpecimenIsItsOwnMirrorImageAndSaysSo() throws Exception {
    Prior.Source prior =
        new Bodies()
            .configure(Settings.empty().with(GridSettings.COLUMNS, 31).with(Bodies.ROUND, 0.5));
    for (int seed = 0; seed < 20; seed++) {
      Draw draw = prior.draw(new SplittableRandom(seed));
      assertThat(draw.field().get(0, 9, 4) == draw.field().get(0, 9, 26))
          .isEqualTo(draw.parameters().get("round") == 1);
    }
  }

  @Test
  void drawsItsSharesAboutABackgroundOfOne() throws Exception {
    Prior.Source prior =
        new Bodies()
            .configure(
                Settings.empty()
                    .with(GridSettings.ROWS, 25)
                    .with(GridSettings.COLUMNS, 31)
                    .with(Bodies.MOST, 1)
                    .with(Bodies.SIZE, constant(0.15))
                    .with(Bodies.STIFF, constant(8))
                    .with(Bodies.SOFT, constant(0.2)));
    int[] emptyStiffSoft = new int[3];
    for (int seed = 0; seed < 600; seed++) {
      Draw draw = prior.draw(new SplittableRandom(seed));
      double[] values = draw.field().values();
      Arrays.sort(values);
      assertThat(values[values.length / 2]).isCloseTo(1, within(1e-12));
      int kind = values[values.length - 1] > 2.5 ? 1 : values[0] < 0.5 ? 2 : 0;
      assertThat(kind == 0).isEqualTo(draw.parameters().get("bodies") == 0);
      emptyStiffSoft[kind]++;
    }
    assertThat(emptyStiffSoft[0] / 600.0).isCloseTo(0.1, within(0.04));
    assertThat(emptyStiffSoft[2] / 600.0).isCloseTo(0.9 * 0.25, within(0.05));
  }
}
