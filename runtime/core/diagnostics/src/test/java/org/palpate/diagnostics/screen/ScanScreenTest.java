package org.palpate.diagnostics.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.palpate.diagnostics.Specimens.BUMPS;
import static org.palpate.diagnostics.Specimens.SIDE;
import static org.palpate.diagnostics.Specimens.SIGMA;
import static org.palpate.diagnostics.Specimens.SQUARE;
import static org.palpate.diagnostics.Specimens.bump;
import static org.palpate.diagnostics.Specimens.map;
import static org.palpate.diagnostics.Specimens.noisy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.diagnostics.Specimens;

@Tag("slow")
class ScanScreenTest {
  private static final ScanScreen SCREEN = BUMPS.screen(950, 50);
  private static final int LAST = SIDE - 1;

  private final SplittableRandom random = new SplittableRandom(-1);
  private final Field scan = BUMPS.scan(random);

  @Test
  void aScanFromThePriorPasses() {
    assertThat(SCREEN.warnings(scan)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 1000 times too large, `--unit um`",
    "0.1, 10 times too small, `--unit cm`",
    "0.03937, times too small, `--unit in`",
    "1e9, 1000000000 times too large, that they are in mm",
    "1.5, 1.5 times too large, the load",
    "-1, sign, `--sign -1`"
  })
  void namesAFactor(double factor, String cause, String remedy) {
    assertOnly(map(scan, value -> factor * value), cause, remedy);
  }

  @Test
  void namesAnOrientation() {
    assertOnly(moved((r, c) -> (LAST - r) * SIDE + c), "`--flip vertical`");
    assertOnly(moved((r, c) -> r * SIDE + LAST - c), "`--flip horizontal`");
    assertOnly(moved((r, c) -> (LAST - r) * SIDE + LAST - c), "`--flip both`");
    assertOnly(moved((r, c) -> c * SIDE + r), "`--transpose`");
  }

  @Test
  void theFlipIsTheOneToApplyAfterTransposing() {
    Field flipped = moved((r, c) -> (LAST - r) * SIDE + c);
    Field saved = Field.generate(SQUARE, i -> flipped.get(0, i % SIDE, i / SIDE));
    assertOnly(saved, "`--transpose --flip vertical`");
  }

  @Test
  void namesANoiseLevelWithItsEstimate() {
    Field clean = bump(SQUARE, random, 0.5);
    assertOnly(noisy(clean, 0.25, random), "too high", "about 0.2", "against 0.02");
    assertOnly(noisy(clean, SIGMA / 2, random), "too low");
    assertOnly(clean, "too low");
  }

  @Test
  void namesWildValues() {
    assertOnly(Field.generate(SQUARE, i -> i % 200 == 77 ? 3 : scan.get(i)), "wild", "`outliers`");
  }

  @Test
  void namesHoles() {
    assertOnly(Field.generate(SQUARE, i -> i % 4 == 0 ? Double.NaN : scan.get(i)), "25 %", "none");
    assertOnly(map(scan, value -> Double.NaN), "no measured value");
  }

  @Test
  void namesASpecimenOutsideThePrior() {
    for (double height : new double[] {0, -0.5, 1}) {
      assertOnly(noisy(bump(SQUARE, random, height), SIGMA, random), "outside the prior");
    }
  }

  @Test
  void namesSeveralFaultsAtOnce() {
    Field odd = noisy(bump(SQUARE, random, -0.5), 2 * SIGMA, random);
    assertThat(SCREEN.warnings(map(odd, value -> -1000 * value)))
        .satisfiesExactly(
            unit -> assertThat(unit).contains("--unit um"),
            sign -> assertThat(sign).contains("--sign -1"),
            noise -> assertThat(noise).contains("too high"),
            prior -> assertThat(prior).contains("outside the prior"));
  }

  @Test
  void anAbsurdScanIsWarnedOf() {
    for (double factor : new double[] {0, 1e-320, 1e-160, 1e150, 1e300}) {
      assertThat(SCREEN.warnings(map(scan, value -> factor * value))).isNotEmpty();
    }
    assertThat(SCREEN.warnings(Field.generate(SQUARE, i -> i == 5 ? 1 : Double.NaN))).isNotEmpty();
  }

  @Test
  void fittingIsRepeatableAndSurvivesStorage() {
    Map<String, float[]> arrays = BUMPS.screen(950, 50).arrays();
    assertThat(arrays).usingRecursiveComparison().isEqualTo(SCREEN.arrays());
    assertThat(arrays.keySet()).allMatch(name -> name.matches("[a-z0-9]+"));
    ScanScreen restored = ScanScreen.restore(SQUARE, arrays, scan -> scan);
    for (Field each : List.of(scan, map(scan, value -> 3 * value), noisy(scan, 0.1, random))) {
      assertThat(restored.warnings(each)).isEqualTo(SCREEN.warnings(each));
    }
  }

  @Test
  void damagedArraysAreRefused() {
    for (String name : SCREEN.arrays().keySet()) {
      // The first release stored no limit for a shift.
      if (!name.equals("shift")) {
        assertRefused(name, arrays -> arrays.remove(name));
      }
      assertRefused(name, arrays -> arrays.get(name)[0] = Float.NaN);
      assertRefused(name, arrays -> arrays.compute(name, (k, a) -> Arrays.copyOf(a, a.length + 1)));
    }
    assertRefused("version", arrays -> arrays.get("version")[0] = 2);
    assertRefused("gaps", arrays -> arrays.get("gaps")[0] = 0);
    assertRefused("axes", arrays -> arrays.get("axes")[0] = 7);
    assertRefused("level", arrays -> arrays.get("level")[0] = 7);
  }

  @Test
  void anotherShapeIsRefused() {
    FieldSpec other = FieldSpec.image(Specimens.grid(5, 7), "mm", "v");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ScanScreen.restore(other, SCREEN.arrays(), scan -> scan));
    assertThatIllegalArgumentException().isThrownBy(() -> SCREEN.warnings(bump(other, random, 1)));
  }

  private Field moved(IntBinaryOperator source) {
    return Field.generate(SQUARE, i -> scan.get(source.applyAsInt(i / SIDE, i % SIDE)));
  }

  private static void assertOnly(Field wrong, String... words) {
    assertThat(SCREEN.warnings(wrong)).singleElement().asString().contains(words);
  }

  private static void assertRefused(String name, Consumer<Map<String, float[]>> damage) {
    Map<String, float[]> arrays = SCREEN.arrays();
    damage.accept(arrays);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ScanScreen.restore(SQUARE, arrays, scan -> scan))
        .withMessageContaining(name);
  }
}
