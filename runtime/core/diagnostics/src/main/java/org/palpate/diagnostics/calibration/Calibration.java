package org.palpate.diagnostics.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Quantity;
import org.palpate.diagnostics.calibration.CalibrationResult.Joint;
import org.palpate.diagnostics.calibration.CalibrationResult.Marginal;
import org.palpate.diagnostics.calibration.CalibrationResult.Skill;

/**
 * Tests a sampler on unseen cases, which must be independent draws from the prior. If the sampler
 * is right, nothing tells a case's truth from its samples. Not thread-safe.
 */
public final class Calibration {
  private static final int VERSION = 1;

  private final List<QuantityCheck> quantities;
  private final Map<String, QuantityCheck> numbers = new LinkedHashMap<>();
  private final PixelCheck pixels = new PixelCheck();
  private final JointCheck joint;
  private final SkillCheck skill = new SkillCheck();
  private @Nullable FieldSpec spec;
  private @Nullable Ties ties;
  private int cases;
  private int broken;
  private int fewestSamples;

  /**
   * A calibration without any cases yet. Quantities are corrected as they will be when reported.
   * The seed picks the joint test's reference points.
   */
  public Calibration(
      List<Quantity> quantities, Function<Quantity, IntervalCorrection> corrections, long seed) {
    this.quantities =
        quantities.stream()
            .map(quantity -> new QuantityCheck(quantity, corrections.apply(quantity)))
            .toList();
    this.joint = new JointCheck(seed);
  }

  /** Takes in one case: a finite truth, and at least two posterior samples given its scan. */
  public void add(Field truth, List<Field> samples) {
    if (samples.size() < 2) {
      throw new IllegalArgumentException("a case needs at least two samples");
    }
    int size = spec == null ? truth.size() : spec.size();
    if (truth.size() != size || samples.stream().anyMatch(sample -> sample.size() != size)) {
      throw new IllegalArgumentException("every truth and sample needs " + size + " values");
    }
    if (!isFinite(truth)) {
      throw new IllegalArgumentException("a truth holds a value that is not finite");
    }
    spec = truth.spec();
    fewestSamples = cases == 0 ? samples.size() : Math.min(fewestSamples, samples.size());
    cases++;
    if (samples.stream().allMatch(Calibration::isFinite)) {
      addFields(truth, samples);
      addQuantities(truth, samples);
    } else {
      broken++;
    }
  }

  /** Takes in a number of the last case that is sampled with the field, and not measured on it. */
  public void addNumber(
      String name, String unit, IntervalCorrection correction, double truth, double[] samples) {
    numbers
        .computeIfAbsent(
            name,
            same -> new QuantityCheck(new Quantity(name, unit, field -> Double.NaN), correction))
        .add(truth, samples);
  }

  /** The outcome for the cases so far. */
  public CalibrationResult result() {
    List<QuantityCheck> checks = new ArrayList<>(quantities);
    checks.addAll(numbers.values());
    CalibrationFindings verdict = new CalibrationFindings(cases, checks.size() + 2);
    verdict.judgeBroken(broken);
    Skill skillResult = skill.result();
    verdict.judge(skillResult);
    double tolerance = ties == null ? 0 : ties.tolerance(0);
    String name = spec != null && spec.grid() == null ? "entries" : "pixels";
    String unit = spec == null ? "" : spec.unit();
    Marginal pixelResult =
        verdict.judge(name, unit, false, tolerance, pixels.tally(), pixels.errors());
    List<Marginal> quantityResults = new ArrayList<>();
    for (QuantityCheck check : checks) {
      Quantity quantity = check.quantity();
      double tie = check.tolerance(tolerance);
      quantityResults.add(
          verdict.judge(
              quantity.name(),
              quantity.unit(),
              check.isConstant(),
              tie,
              check.tally(tie),
              check.errors()));
    }
    Joint jointResult = joint.result(verdict.z());
    verdict.judge(jointResult);
    return new CalibrationResult(
        VERSION,
        verdict.findings().isEmpty(),
        verdict.summary(),
        verdict.findings(),
        cases,
        fewestSamples,
        pixelResult,
        pixels.uncertainShare(),
        List.copyOf(quantityResults),
        jointResult,
        skillResult);
  }

  private void addFields(Field truth, List<Field> samples) {
    if (ties == null) {
      ties = new Ties(truth.spec());
    }
    double[] values = Ties.comparable(truth);
    List<double[]> sampled = samples.stream().map(Ties::comparable).toList();
    ties.include(values);
    pixels.add(truth.spec(), values, sampled, ties);
    pixels.addErrors(truth, samples);
    joint.add(values, sampled, ties);
    skill.add(values, sampled, ties);
  }

  /** Measures field by field, because a prior's quantities may share one fit of each. */
  private void addQuantities(Field truth, List<Field> samples) {
    double[] truths = measure(truth);
    List<double[]> measured = samples.stream().map(this::measure).toList();
    for (int i = 0; i < truths.length; i++) {
      int index = i;
      quantities.get(i).add(truths[i], measured.stream().mapToDouble(row -> row[index]).toArray());
    }
  }

  private double[] measure(Field field) {
    return quantities.stream()
        .mapToDouble(check -> check.quantity().measure().applyAsDouble(field))
        .toArray();
  }

  private static boolean isFinite(Field field) {
    return IntStream.range(0, field.size()).allMatch(i -> Double.isFinite(field.get(i)));
  }
}
