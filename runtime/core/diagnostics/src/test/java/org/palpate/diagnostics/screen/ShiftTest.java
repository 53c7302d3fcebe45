package org.palpate.diagnostics.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.diagnostics.Specimens.BUMPS;
import static org.palpate.diagnostics.Specimens.SIGMA;
import static org.palpate.diagnostics.Specimens.SQUARE;
import static org.palpate.diagnostics.Specimens.bump;
import static org.palpate.diagnostics.Specimens.hide;
import static org.palpate.diagnostics.Specimens.map;
import static org.palpate.diagnostics.Specimens.noisy;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.diagnostics.Specimens;

@Tag("slow")
class ShiftTest {
  private static final ScanScreen SCREEN = BUMPS.screen(950, 50);

  private final SplittableRandom random = new SplittableRandom(-2);

  @ParameterizedTest
  @ValueSource(doubles = {0.015, -0.015, 0.2, -2, 10, -1000})
  void aShiftOfAnySizeIsNamedWithItsAmount(double shift) {
    String warning = only(SCREEN.warnings(map(BUMPS.scan(random), value -> value + shift)));
    assertThat(warning).contains("`invariant-to: [shift]`");
    double named = Double.parseDouble(warning.replaceFirst(".*by about (\\S+) mm.*", "$1"));
    assertThat(named).isCloseTo(shift, within(0.005 + 0.05 * Math.abs(shift)));
  }

  @Test
  void soundScansAreRarelyBlamed() {
    assertThat(find(SCREEN, BUMPS)).isLessThanOrEqualTo(2);
  }

  @Test
  void noiseThatShiftsScansIsAllowedForWithOrWithoutAStoredLimit() {
    Specimens drifting =
        BUMPS.withNoise(
            (clean, r) -> {
              double drift = 0.05 * r.nextGaussian();
              return noisy(map(clean, value -> value + drift), SIGMA, r);
            });
    ScanScreen screen = drifting.screen(950, 50);
    assertThat(find(screen, drifting)).isLessThanOrEqualTo(2);
    Map<String, float[]> released = screen.arrays();
    released.remove("shift");
    assertThat(find(ScanScreen.restore(SQUARE, released, scan -> scan), drifting))
        .isLessThanOrEqualTo(2);
  }

  @Test
  void eachChannelHasItsOwnAndHolesDoNoHarm() {
    FieldSpec two = SQUARE.withChannels("u", "v");
    Specimens holed =
        new Specimens(r -> bump(two, r, 0.5), (clean, r) -> hide(noisy(clean, SIGMA, r), 0.2, r));
    Field scan = holed.scan(random);
    Field shifted = Field.generate(two, i -> scan.get(i) + (i < two.pixels() ? 3 : -0.5));
    assertThat(only(holed.screen(500, 50).warnings(shifted))).contains("about 3 and -0.5 mm");
  }

  @Test
  void whatIsIgnoredIsNeverBlamed() {
    Field scan = BUMPS.scan(random);
    for (Field wrong : List.of(map(scan, v -> v + 1), map(scan, v -> -v), map(scan, v -> 10 * v))) {
      assertThat(String.join(" ", SCREEN.warnings(wrong, new ScanScreen.Ignored(true, true, true))))
          .contains("unlike")
          .doesNotContain("shifted", "--sign", "--unit");
    }
  }

  private long find(ScanScreen screen, Specimens specimens) {
    return IntStream.range(0, 200)
        .filter(i -> screen.warnings(specimens.scan(random)).toString().contains("shifted"))
        .count();
  }

  private static String only(List<String> warnings) {
    assertThat(warnings).hasSize(1);
    return warnings.get(0);
  }
}
