package org.palpate.diagnostics.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.palpate.diagnostics.Specimens.BUMPS;
import static org.palpate.diagnostics.Specimens.SIDE;
import static org.palpate.diagnostics.Specimens.SIGMA;
import static org.palpate.diagnostics.Specimens.SQUARE;
import static org.palpate.diagnostics.Specimens.bump;
import static org.palpate.diagnostics.Specimens.grid;
import static org.palpate.diagnostics.Specimens.hide;
import static org.palpate.diagnostics.Specimens.map;
import static org.palpate.diagnostics.Specimens.noisy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.diagnostics.Specimens;

/** The screen keeps quiet on sound scans, and speaks on others, whatever the measurement is. */
@Tag("slow")
class KindsOfScanTest {
  /** In 300 scans: 2 %, and the sampling error of so few. */
  private static final int MOST_FALSE_WARNINGS = 9;

  private final SplittableRandom random = new SplittableRandom(-2);

  static Stream<Named<BiFunction<Field, RandomGenerator, Field>>> scanners() {
    return Stream.of(
        Named.of("plain", BUMPS.noise()),
        Named.of("exact", (y, r) -> y),
        Named.of("any level", (y, r) -> noisy(y, 0.01 * Math.pow(6, r.nextDouble()), r)),
        Named.of("correlated", (y, r) -> noisy(plus(y, blur(noisy(zero(), 0.04, r))), 0.01, r)),
        Named.of("blurred", (y, r) -> noisy(blur(y), 0.005, r)),
        Named.of(
            "outliers",
            (y, r) -> map(y, v -> v + r.nextGaussian() * (r.nextInt(50) == 0 ? 0.3 : SIGMA))),
        Named.of("sparse", (y, r) -> hide(noisy(y, SIGMA, r), r.nextDouble(0.7), r)),
        Named.of("a patch", (y, r) -> hideRows(noisy(y, SIGMA, r), r.nextInt(SIDE - 4), 4)));
  }

  @ParameterizedTest
  @MethodSource("scanners")
  void anyNoise(BiFunction<Field, RandomGenerator, Field> noise) {
    Specimens specimens = BUMPS.withNoise(noise);
    ScanScreen screen = quietScreen(specimens);
    assertSays(screen, () -> map(specimens.scan(random), v -> -v), "--sign -1");
    assertSays(screen, () -> noise.apply(bump(SQUARE, random, -0.5), random), "outside the prior");
    assertSays(screen, () -> noisy(specimens.scan(random), 0.2, random), "too high");
  }

  @Test
  void pairsThatCameWithNoiseAndHoles() {
    Specimens pairs = new Specimens(r -> hideRows(BUMPS.scan(r), r.nextInt(20), 4), (y, r) -> y);
    ScanScreen screen = quietScreen(pairs);
    assertSays(screen, () -> map(pairs.scan(random), v -> 1000 * v), "--unit um");
    assertSays(screen, () -> noisy(bump(SQUARE, random, -0.5), SIGMA, random), "outside the prior");
    assertSays(screen, () -> hide(pairs.scan(random), 0.4, random), "at most 17 %");
  }

  @Test
  void twoChannelsOnAnOblong() {
    FieldSpec spec = FieldSpec.image(grid(11, 19), "mm", "u", "v");
    Specimens specimens = new Specimens(r -> bump(spec, r, 0.5), BUMPS.noise());
    Supplier<Field> downward =
        () -> {
          Field scan = specimens.scan(random);
          return Field.generate(spec, i -> i < spec.pixels() ? scan.get(i) : -scan.get(i));
        };
    assertSays(quietScreen(specimens), downward, "`--sign 1,-1`");
  }

  @Test
  void aWrappedPhase() {
    FieldSpec spec = SQUARE.withUnit("rad").withKind(FieldSpec.Kind.PHASE);
    Specimens phases =
        new Specimens(
            r -> {
              double offset = r.nextDouble(7);
              return map(bump(spec, r, 0.5), v -> Roughness.wrap(10 * v + offset));
            },
            (y, r) -> map(noisy(y, 0.2, r), Roughness::wrap));
    ScanScreen screen = quietScreen(phases);
    assertSays(screen, () -> map(phases.scan(random), v -> -v), "--sign -1");
    assertSays(screen, () -> map(phases.scan(random), v -> v / (2 * Math.PI)), "--unit turn");
    assertSays(
        screen, () -> map(phases.scan(random), v -> Roughness.wrap(Math.toDegrees(v))), "deg");
    assertSays(
        screen,
        () -> phases.noise().apply(map(bump(spec, random, 1), v -> 10 * v), random),
        "outside the prior");
  }

  @Test
  void valuesThatCompareByRatio() {
    FieldSpec spec = SQUARE.withKind(FieldSpec.Kind.LOG);
    Specimens specimens =
        new Specimens(
            r -> map(bump(spec, r, 0.5), Math::exp),
            (y, r) -> map(y, v -> v * Math.exp(SIGMA * r.nextGaussian())));
    ScanScreen screen = quietScreen(specimens);
    assertSays(screen, () -> map(specimens.scan(random), v -> 1000 * v), "--unit um");
    assertSays(screen, () -> map(specimens.scan(random), v -> -v), "--sign -1");
  }

  @Test
  void aVectorOnARingWithEntriesOfVeryDifferentSize() {
    FieldSpec spec = FieldSpec.vector(List.of("a", "b", "fixed"), "");
    Specimens ring =
        new Specimens(
            r -> {
              double angle = r.nextDouble(2 * Math.PI);
              return Field.of(spec, 1000 * Math.cos(angle), 0.001 * Math.sin(angle), 2000);
            },
            (y, r) ->
                Field.of(spec, r.nextGaussian(y.get(0), 20), r.nextGaussian(y.get(1), 2e-5), 2000));
    ScanScreen screen = quietScreen(ring);
    assertThat(screen.warnings(Field.of(spec, 0, 0, 2000))).isNotEmpty();
    assertThat(screen.warnings(Field.of(spec, 0, 0.002, 2000))).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 0", "7, 1", "19, 1", "95, 5", "500, 1"})
  void fewSimulationsGiveFewFalseWarnings(int training, int heldOut) {
    ScanScreen screen = BUMPS.screen(training, heldOut);
    assertThat(warned(screen, BUMPS)).isLessThanOrEqualTo(MOST_FALSE_WARNINGS);
    assertSays(screen, () -> map(BUMPS.scan(random), v -> 1000 * v), "too large");
  }

  private ScanScreen quietScreen(Specimens specimens) {
    ScanScreen screen = specimens.screen(760, 40);
    assertThat(warned(screen, specimens))
        .as("false warnings in 300")
        .isLessThanOrEqualTo(MOST_FALSE_WARNINGS);
    return screen;
  }

  private long warned(ScanScreen screen, Specimens specimens) {
    return Stream.generate(() -> screen.warnings(specimens.scan(random)))
        .limit(300)
        .filter(warnings -> !warnings.isEmpty())
        .count();
  }

  private static void assertSays(ScanScreen screen, Supplier<Field> scans, String words) {
    for (int i = 0; i < 5; i++) {
      assertThat(screen.warnings(scans.get())).anyMatch(warning -> warning.contains(words), words);
    }
  }

  private static Field zero() {
    return Field.generate(SQUARE, i -> 0);
  }

  private static Field plus(Field a, Field b) {
    return Field.generate(SQUARE, i -> a.get(i) + b.get(i));
  }

  private static Field blur(Field field) {
    return Field.generate(
        SQUARE,
        i -> {
          double sum = 0;
          for (int row = i / SIDE - 3; row <= i / SIDE + 3; row++) {
            sum += field.get(0, Math.max(0, Math.min(SIDE - 1, row)), i % SIDE);
          }
          return sum / 7;
        });
  }

  private static Field hideRows(Field scan, int first, int count) {
    return Field.generate(
        SQUARE, i -> i / SIDE >= first && i / SIDE < first + count ? Double.NaN : scan.get(i));
  }
}
