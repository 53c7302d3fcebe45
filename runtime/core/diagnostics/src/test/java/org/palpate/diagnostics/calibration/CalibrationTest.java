package org.palpate.diagnostics.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Quantity;
import org.palpate.diagnostics.Specimens;
import org.palpate.diagnostics.calibration.CalibrationResult.Coverage;
import org.palpate.diagnostics.calibration.CalibrationResult.Marginal;

/** Each entry has x ~ N(0, 1) and y = x + N(0, ¼), so its posterior is N(0.8 y, 0.2). */
@Tag("slow")
class CalibrationTest {
  private static final FieldSpec SPEC = FieldSpec.vector(List.of("a", "b", "c", "d"), "kPa");
  private static final double SD = Math.sqrt(0.2);
  private static final Quantity FIRST = new Quantity("first", "kPa", x -> x.get(0));
  private static final Sampler EXACT = normal(0, 1);

  private interface Sampler {
    Field draw(Field scan, SplittableRandom random);
  }

  @ParameterizedTest
  @CsvSource({"12, 100", "50, 20", "300, 5"})
  void anExactSamplerPassesNearlyAlways(int cases, int samples) {
    assertThat(IntStream.range(0, 60).mapToObj(seed -> check(EXACT, cases, samples, seed, FIRST)))
        .filteredOn(result -> !result.passed())
        .hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void threeSamplesAreEnoughForTheRightCoverage() {
    CalibrationResult result = check(EXACT, 5000, 3, 1, FIRST);
    assertThat(result.verdict()).startsWith("Passed");
    assertThat(result.pixels().ranks()).allMatch(share -> Math.abs(share - 0.05) < 0.005);
    assertThat(result.pixels().error()).isCloseTo(result.pixels().spread(), within(0.015));
    assertThat(result.pixels().coverage()).allMatch(CalibrationTest::isExact);
    assertThat(result.joint().coverage()).allMatch(CalibrationTest::isExact);
  }

  @Test
  void anOverconfidentSamplerFailsWithTheCoverageThatTheoryGives() {
    CalibrationResult result = check(normal(0, 0.6), 300, 100, 1, FIRST);
    assertThat(result.verdict()).startsWith("Failed");
    assertThat(result.findings()).hasSize(3).allMatch(finding -> finding.contains("overconfident"));
    double expected = 2 * new NormalDistribution().cumulativeProbability(0.6 * 1.645) - 1;
    assertThat(at90(result.pixels())).isCloseTo(expected, within(0.04));
  }

  @Test
  void aSamplerThatIsTooWideFails() {
    assertThat(check(normal(0, 1.6), 200, 100, 1).findings())
        .hasSize(2)
        .allMatch(finding -> finding.contains("too wide"));
  }

  @Test
  void aSlightFaultPassesHoweverManyCasesShowIt() {
    assertThat(check(normal(0.05, 0.97), 5000, 20, 1, FIRST).findings()).isEmpty();
  }

  @Test
  void aBiasedSamplerFails() {
    CalibrationResult result = check(normal(0.5, 1), 200, 100, 1, FIRST);
    assertThat(result.passed()).isFalse();
    assertThat(result.findings())
        .anyMatch(f -> f.contains("first are biased") && f.contains("above"));
  }

  @Test
  void aSamplerThatIgnoresTheScanFailsThoughItsCoverageIsRight() {
    Sampler prior = (scan, random) -> Field.generate(SPEC, i -> random.nextGaussian());
    CalibrationResult result = check(prior, 200, 100, 1, FIRST);
    assertThat(result.findings()).singleElement().asString().contains("ignore the scan");
    assertThat(result.skill().recognition()).isCloseTo(0.5, within(0.07));
  }

  @Test
  void onlyTheJointTestSeesAWrongCorrelation() {
    Sampler lockstep =
        (scan, random) -> {
          double shared = SD * random.nextGaussian();
          return Field.generate(SPEC, i -> 0.8 * scan.get(i) + shared);
        };
    assertThat(check(lockstep, 200, 100, 1, FIRST).findings())
        .singleElement()
        .asString()
        .contains("TARP");
  }

  @Test
  void twoModesWithAnUninformativeMeanStillShowSkill() {
    SplittableRandom random = new SplittableRandom(1);
    Calibration calibration = new Calibration(List.of(), quantity -> IntervalCorrection.NONE, 1);
    for (int i = 0; i < 50; i++) {
      Field size = Field.generate(SPEC, k -> random.nextDouble());
      List<Field> draws =
          Stream.generate(() -> Specimens.map(size, v -> random.nextBoolean() ? v : -v))
              .limit(101)
              .toList();
      calibration.add(draws.get(0), draws.subList(1, draws.size()));
    }
    assertThat(calibration.result().findings()).isEmpty();
  }

  @Test
  void discreteAndUndefinedQuantitiesPassWithFiniteNumbers() {
    CalibrationResult result =
        check(
            EXACT,
            300,
            100,
            1,
            new Quantity("sign", "", x -> Math.signum(x.get(0))),
            new Quantity("root", "", x -> Math.sqrt(x.get(0))),
            new Quantity("zero", "", x -> 0),
            new Quantity("never", "", x -> Double.NaN));
    assertThat(result.findings()).isEmpty();
    assertThat(result.quantities().get(1).cases()).isBetween(120, 180);
    assertThat(result.quantities().get(3).coverage()).isEmpty();
    assertThat(result.toString()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void tooFewCasesDecideNothing() {
    for (int cases : new int[] {0, 1, 9}) {
      CalibrationResult result = check(EXACT, cases, 10, 1, FIRST);
      assertThat(result.passed()).isFalse();
      assertThat(result.verdict()).startsWith("Undecided");
      assertThat(result.toString()).doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void aSamplerThatDivergesFails() {
    for (double value : new double[] {Double.NaN, 1e300}) {
      CalibrationResult result =
          check(
              (scan, random) -> Specimens.map(scan, v -> value * random.nextDouble()),
              20,
              10,
              1,
              FIRST);
      assertThat(result.verdict()).startsWith("Failed");
      assertThat(result.toString()).doesNotContain("NaN", "Infinity");
    }
  }

  private static boolean isExact(Coverage at) {
    return Math.abs(at.observed() - at.level()) < 0.02;
  }

  private static double at90(Marginal marginal) {
    return marginal.coverage().stream()
        .filter(at -> at.level() == 0.9)
        .findAny()
        .orElseThrow()
        .observed();
  }

  private static Sampler normal(double bias, double width) {
    return (scan, random) ->
        Specimens.map(scan, y -> random.nextGaussian(0.8 * y + bias * SD, width * SD));
  }

  private static CalibrationResult check(
      Sampler sampler, int cases, int samples, long seed, Quantity... quantities) {
    SplittableRandom random = new SplittableRandom(seed);
    Calibration calibration =
        new Calibration(List.of(quantities), quantity -> IntervalCorrection.NONE, seed);
    for (int i = 0; i < cases; i++) {
      Field truth = Field.generate(SPEC, k -> random.nextGaussian());
      Field scan = Specimens.noisy(truth, 0.5, random);
      calibration.add(
          truth, Stream.generate(() -> sampler.draw(scan, random)).limit(samples).toList());
    }
    return calibration.result();
  }
}
