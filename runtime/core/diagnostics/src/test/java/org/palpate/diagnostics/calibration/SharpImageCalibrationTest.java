package org.palpate.diagnostics.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Quantity;
import org.palpate.diagnostics.Specimens;

/**
 * A stiff bar in a soft strip, as a network would sample it: most pixels are certain, and all are a
 * hair too high. The bar's position is N(50, 10²) and is measured to ±2.
 */
class SharpImageCalibrationTest {
  private static final FieldSpec STRIP = FieldSpec.image(Specimens.grid(1, 100), "kPa", "modulus");
  private static final double GAIN = 100 / 104.0;
  private static final double SD = Math.sqrt(4 * GAIN);
  private static final Quantity MODULUS =
      new Quantity("modulus", "kPa", x -> Arrays.stream(x.values()).max().orElseThrow());

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aHairsBreadthIsATie() {
    CalibrationResult result = check(1, 1.5);
    assertThat(result.findings()).isEmpty();
    assertThat(result.uncertainShare()).isBetween(0.1, 0.25);
    assertThat(result.quantities().get(0).constant()).isTrue();
  }

  @Test
  void certainPixelsDoNotHideOverconfidence() {
    for (double width : new double[] {0, 0.5}) {
      CalibrationResult result = check(width, 1.5);
      assertThat(result.pixels().passed()).isFalse();
      assertThat(result.joint().passed()).isFalse();
    }
  }

  @Test
  void aConstantMustStillBeRight() {
    assertThat(check(1, 1.4).findings()).anyMatch(f -> f.contains("modulus are biased"));
  }

  private CalibrationResult check(double width, double modulus) {
    Calibration calibration =
        new Calibration(List.of(MODULUS), quantity -> IntervalCorrection.NONE, 1);
    for (int i = 0; i < 200; i++) {
      double position = random.nextGaussian(50, 10);
      double mean = 50 + GAIN * (random.nextGaussian(position, 2) - 50);
      List<Field> samples =
          Stream.generate(() -> bar(random.nextGaussian(mean, width * SD), modulus))
              .map(bar -> Specimens.map(bar, value -> value + random.nextGaussian(0.002, 0.004)))
              .limit(100)
              .toList();
      calibration.add(bar(position, 1.5), samples);
    }
    return calibration.result();
  }

  private static Field bar(double position, double modulus) {
    return Field.generate(STRIP, i -> Math.abs(i - position) < 8 ? modulus : 0.1);
  }
}
