package org.palpate.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.palpate.api.Distribution;
import org.palpate.api.Field;
import org.palpate.api.Settings;

class OutliersTest {
  @Test
  void throwsItsShareOffAndLeavesTheRest() {
    Settings settings =
        Cases.given(Outliers.SHARE, 0.2).with(Levels.RELATIVE, List.of(Distribution.constant(0.5)));
    Field scan =
        Cases.noise(new Outliers(), settings, Cases.IMAGE)
            .apply(Cases.filled(Cases.IMAGE, 1), new SplittableRandom(11));
    double[] errors = Arrays.stream(scan.values()).map(x -> x - 1).filter(x -> x != 0).toArray();
    assertThat(errors.length).isBetween(530, 670);
    assertThat(Math.sqrt(StatUtils.variance(errors))).isCloseTo(2, within(0.2));
  }
}
