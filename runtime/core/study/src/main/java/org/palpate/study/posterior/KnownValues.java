package org.palpate.study.posterior;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.palpate.api.InputException;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.study.Text;
import org.palpate.study.file.Spelling;
import org.palpate.study.normalization.NumberScales;
import org.palpate.study.normalization.ScaledNumber;

/** The option {@code known}: the values of a study's known numbers, for one scan. */
public final class KnownValues {

  public static final Setting<Map<String, Double>> SETTING =
      Setting.of(
              "known",
              "NAME=NUMBER,...: this scan's values of the numbers that the study lists as known",
              new ValueType.Named<>(new ValueType.Real()))
          .optional();

  private KnownValues() {}

  /** The values that these options give for a specimen's first scan, by name. */
  public static Map<String, Double> given(Settings options) {
    Map<String, Double> values = new LinkedHashMap<>(options.find(SETTING).orElse(Map.of()));
    values.putAll(ExactOptions.of(options).knownFor(0));
    return values;
  }

  /** The same with the habits of the scan's folder. */
  public static Map<String, Double> given(Path scan, Settings options) {
    return given(FolderHabits.of(scan, options));
  }

  /** Refuses a name that the model does not take, and values that are missing. */
  static void require(String scan, NumberScales numbers, Map<String, Double> given) {
    List<String> names = numbers.known().stream().map(ScaledNumber::name).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            "%s: this model takes no known value '%s'; %s"
                .formatted(
                    scan,
                    name,
                    names.isEmpty()
                        ? "its study lists none under 'known'"
                        : Spelling.advice(name, names)));
      }
    }
    byKey(scan, numbers, given);
  }

  /** The model's known values by their keys, from values by name. */
  public static Map<String, Double> byKey(
      String scan, NumberScales numbers, Map<String, Double> given) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (ScaledNumber number : numbers.known()) {
      Double value = given.get(number.name());
      if (value == null) {
        throw new InputException(
            "%s: this model needs the value of '%s' for each scan, and was trained on %s. Give --known %s, or write that under 'known' in %s"
                .formatted(
                    scan,
                    number.name(),
                    number.trained(),
                    numbers.known().stream()
                        .map(n -> n.name() + "=NUMBER")
                        .collect(Collectors.joining(",")),
                    FolderHabits.FILE));
      }
      if (!Float.isFinite(number.encode(value))) {
        throw new InputException(
            "%s: the known value %s = %s is of no use to this model, which was trained on %s"
                .formatted(scan, number.name(), Text.number(value), number.trained()));
      }
      values.put(number.key(), value);
    }
    return values;
  }
}
