package org.palpate.duallayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.palpate.api.Distribution;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.GridSettings;
import org.palpate.api.Quantity;
import org.palpate.api.Settings;

class LayersTest {
  @Test
  void theTrueSpecimenIsTheSimulatedOnePerturbed() throws Exception {
    Settings settings =
        Settings.empty()
            .with(GridSettings.ROWS, 64)
            .with(GridSettings.COLUMNS, 4)
            .with(GridSettings.WIDTH, 3.9)
            .with(GridSettings.HEIGHT, 3.9)
            .with(Layers.TOP, Distribution.uniform(1, 25))
            .with(Layers.BOTTOM, Distribution.uniform(1, 25))
            .with(Layers.INTERFACE, Distribution.uniform(2, 3.6))
            .with(
                Layers.MODEL_ERROR,
                Settings.empty()
                    .with(Layers.FACTOR, Distribution.uniform(0.8, 1.2))
                    .with(Layers.SHIFT, Distribution.uniform(-0.2, 0.2)));
    for (int seed = 0; seed < 50; seed++) {
      Draw draw = new Layers().configure(settings).draw(new SplittableRandom(seed));
      List<Quantity> quantities = new Layers().quantities(settings, draw.field().spec());
      Function<Field, double[]> read =
          x -> quantities.stream().mapToDouble(q -> q.measure().applyAsDouble(x)).toArray();
      // The three numbers of the specimen, and then those of its error.
      double[] p = draw.parameters().values().stream().mapToDouble(value -> value).toArray();
      assertThat(read.apply(draw.simulated()))
          .containsExactly(new double[] {p[0], p[1], p[2]}, within(1e-9));
      assertThat(read.apply(draw.field()))
          .containsExactly(new double[] {p[0] * p[3], p[1] * p[4], p[2] + p[5]}, within(1e-9));
    }
  }
}
