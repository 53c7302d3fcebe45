package org.palpate.runtime.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Quantity;
import org.palpate.diagnostics.calibration.Calibration;
import org.palpate.diagnostics.calibration.CalibrationResult;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.study.encoding.FieldScale;
import org.palpate.study.posterior.Posterior;

/** How far posteriors lie from their truths. A field of kind log is compared by its logarithm. */
final class Errors {
  /** One specimen, and each quantity's value in every sample that has it. */
  record Case(Field truth, double rmse, Map<String, double[]> quantities) {
    double[] values(String quantity) {
      return Objects.requireNonNull(quantities.get(quantity));
    }

    double estimate(String quantity) {
      return StatUtils.mean(values(quantity));
    }
  }

  private final Calibration calibration;
  private final FieldScale scale;
  private final List<Quantity> quantities;
  private final List<Case> cases = new ArrayList<>();

  Errors(Posterior posterior) {
    scale = posterior.model().normalization().field();
    quantities = posterior.quantities();
    calibration = new Calibration(quantities, quantity -> IntervalCorrection.NONE, 1);
  }

  void add(Field truth, List<Field> samples) {
    Map<String, double[]> measured = new HashMap<>();
    for (Quantity quantity : quantities) {
      measured.put(
          quantity.name(),
          samples.stream().mapToDouble(quantity.measure()).filter(Double::isFinite).toArray());
    }
    calibration.add(truth, samples);
    cases.add(new Case(truth, Accuracy.rmse(warped(truth), average(samples)), measured));
  }

  double mean(ToDoubleFunction<Case> figure) {
    return cases.stream().mapToDouble(figure).average().orElseThrow();
  }

  double rmse() {
    return mean(Case::rmse);
  }

  /** With the training fields' range as 1. */
  double scaledRmse() {
    FieldScale.Channel range = scale.channels().get(0);
    return rmse() / (range.high() - range.low());
  }

  /** Of the cases' own mean, which is a little closer to them than the prior's. */
  double rmseOfPriorMean() {
    double[] average = average(cases.stream().map(Case::truth).toList());
    return mean(each -> Accuracy.rmse(warped(each.truth), average));
  }

  Figure absolute(String name) {
    Quantity quantity =
        quantities.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
    double error =
        mean(each -> Math.abs(each.estimate(name) - quantity.measure().applyAsDouble(each.truth)));
    return Figure.of("mean absolute error of " + name, error, quantity.unit());
  }

  /** What {@code palpate check} finds when nothing is corrected. */
  List<Figure> checks() {
    CalibrationResult result = calibration.result();
    List<CalibrationResult.Coverage> joint = result.joint().coverage();
    return List.of(
        Figure.of(
            "whole fields: 95 % regions hold", 100 * joint.get(joint.size() - 1).observed(), "%"),
        Figure.of("whole fields: tests failed", result.joint().passed() ? 0 : 1, "").atMost(0),
        Figure.of("all findings of the check", result.findings().size(), "").atMost(0));
  }

  /** Of the samples as they stand, without any correction that the model stores. */
  List<Figure> coverages() {
    return quantities.stream()
        .map(
            quantity ->
                Figure.of(
                    "90 % intervals of " + quantity.name() + " cover",
                    100 * mean(each -> covers(each, quantity) ? 1 : 0),
                    "%"))
        .map(figure -> figure.atLeast(88).atMost(92))
        .toList();
  }

  private static boolean covers(Case answer, Quantity quantity) {
    double[] values = answer.values(quantity.name());
    double truth = quantity.measure().applyAsDouble(answer.truth);
    // Commons Math's default percentile is at (n + 1) p, as an exact interval needs.
    return StatUtils.percentile(values, 5) <= truth && truth <= StatUtils.percentile(values, 95);
  }

  private double[] average(List<Field> fields) {
    double[] sum = new double[scale.spec().size()];
    for (Field field : fields) {
      double[] values = warped(field);
      Arrays.setAll(sum, i -> sum[i] + values[i] / fields.size());
    }
    return sum;
  }

  private double[] warped(Field field) {
    return scale.spec().kind() == FieldSpec.Kind.LOG
        ? Arrays.stream(field.values()).map(Math::log).toArray()
        : field.values();
  }
}
