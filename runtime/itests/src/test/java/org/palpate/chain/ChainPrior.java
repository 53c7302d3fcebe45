package org.palpate.chain;

import java.util.List;
import java.util.Map;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.study.file.Source;

/** A Gaussian field on 2 × 2 pixels, in which each pixel leans on the one before. */
public final class ChainPrior implements Prior {
  public static final double MEAN = 5;
  private static final Setting<Double> CORRELATION =
      Setting.number("correlation", "Of neighbours").atLeast(0).below(1).orElse(0.7);
  private static final FieldSpec SPEC =
      FieldSpec.image(new Grid(2, 2, 1, 1, "mm", Grid.Site.CELLS), "kPa", "modulus");

  @Override
  public String type() {
    return "chain";
  }

  @Override
  public String description() {
    return "A Gaussian Markov chain";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(CORRELATION);
  }

  @Override
  public Source configure(Settings settings) {
    double rho = settings.get(CORRELATION);
    return random -> {
      double[] z = new double[4];
      for (int i = 0; i < z.length; i++) {
        z[i] =
            i == 0
                ? random.nextGaussian()
                : rho * z[i - 1] + Math.sqrt(1 - rho * rho) * random.nextGaussian();
      }
      return new Draw(Field.generate(SPEC, i -> MEAN + z[i]), Map.of("first", z[0], "last", z[3]));
    };
  }

  @Override
  public List<Quantity> quantities(Settings settings, FieldSpec field) {
    return List.of(new Quantity("corner", "kPa", x -> x.get(0)));
  }
}
