package org.palpate.study.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Painter;
import org.palpate.diagnostics.calibration.IntervalCorrection;
import org.palpate.study.normalization.ScaledNumber;

/** Collects the numbers that a network samples with each field. */
public final class SampledNumbers {

  private static final int MOST_PLOTTED = 4000;

  private final List<ScaledNumber> inferred;
  private final List<String> names;
  private final List<String> keys;
  private final ParameterCsv table;
  private final List<double[]> rows = new ArrayList<>();

  /** For these parameters of the prior, and the numbers that the study infers besides. */
  public SampledNumbers(List<String> parameters, List<ScaledNumber> inferred) {
    this.inferred = inferred;
    Map<String, String> columns = new LinkedHashMap<>();
    parameters.stream()
        .filter(key -> inferred.stream().noneMatch(number -> number.key().equals(key)))
        .forEach(key -> columns.put(key, key));
    inferred.forEach(number -> columns.put(number.name(), number.key()));
    names = List.copyOf(columns.keySet());
    keys = List.copyOf(columns.values());
    table = new ParameterCsv(names);
  }

  /** Takes in one sample's numbers, by their keys. */
  public void add(Map<String, Double> parameters) {
    table.add(keys, parameters);
    if (!inferred.isEmpty()) {
      rows.add(keys.stream().mapToDouble(key -> Painter.value(parameters, key)).toArray());
    }
  }

  /** The text of {@link ParameterCsv#FILE}. */
  public String table() {
    return table.text();
  }

  /** Adds the inferred numbers' estimates, with any truths by name, and a corner plot's samples. */
  public void report(
      Findings findings,
      Map<String, Double> truths,
      Function<String, IntervalCorrection> corrections) {
    for (ScaledNumber number : inferred) {
      int column = names.indexOf(number.name());
      double[] values =
          corrections
              .apply(number.name())
              .apply(rows.stream().mapToDouble(row -> row[column]).toArray());
      findings.estimates.put(
          number.name(),
          SampleStatistics.estimate(
              number.unit(), values, truths.getOrDefault(number.name(), Double.NaN)));
      if (number.least() == number.greatest()) {
        findings.fixed.put(number.name(), number.least());
      } else {
        findings.fixed.remove(number.name());
      }
    }
    rows.stream()
        .limit(MOST_PLOTTED)
        .forEach(row -> findings.parameterSamples.add(Field.of(FieldSpec.vector(names, ""), row)));
  }
}
