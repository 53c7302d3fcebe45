package org.palpate.opticnerve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.palpate.api.Draw;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Settings;

class OpticNerveHeadTest {
  @Test
  void theQuantitiesReadBackWhatWasDrawn() throws Exception {
    Prior prior = new OpticNerveHead();
    Prior.Source source = prior.configure(Settings.empty());
    int right = 0;
    for (int seed = 0; seed < 100; seed++) {
      Draw draw = source.draw(new SplittableRandom(seed));
      assertThat(Arrays.stream(draw.field().values()).distinct().count()).isBetween(4L, 6L);
      assertThat(draw.parameters().get("lamina-modulus")).isStrictlyBetween(0.0, 146.2);
      for (Quantity quantity : prior.quantities(Settings.empty(), draw.field().spec())) {
        double error =
            quantity.measure().applyAsDouble(draw.field()) - draw.parameters().get(quantity.name());
        // A thickness is known to about a pixel.
        right += Math.abs(error) < (quantity.unit().equals("mm") ? 0.03 : 1e-9) ? 1 : 0;
      }
    }
    assertThat(right).isGreaterThan(490);
  }
}
