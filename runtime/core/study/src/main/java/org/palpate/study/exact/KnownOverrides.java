package org.palpate.study.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.palpate.api.Draw;
import org.palpate.api.InputException;
import org.palpate.study.Text;
import org.palpate.study.file.Study;
import org.palpate.study.file.StudyNumber;

/** Turns a scan's known values into constants of its study, which conditions every draw on them. */
final class KnownOverrides {

  private KnownOverrides() {}

  /** The overrides, each as {@code key=value}. {@code given} holds the values by name. */
  static List<String> of(Study study, Map<String, Double> given) {
    List<String> overrides = new ArrayList<>();
    for (StudyNumber number : study.numbers().stream().filter(StudyNumber::known).toList()) {
      Double value = given.get(number.name());
      if (!number.varies()) {
        if (value != null && value - number.quantile(0.5) != 0) {
          throw new InputException(
              "%s: it fixes %s at %s, but the scan's known value is %s. For scans with different values, write --vary %s=A,B"
                  .formatted(
                      study.file(),
                      number.key(),
                      Text.number(number.quantile(0.5)),
                      Text.number(value),
                      number.name()));
        }
      } else if (value == null) {
        throw new InputException(
            "%s: it needs the value of '%s' for each scan; give --known %s=NUMBER"
                .formatted(study.file(), number.name(), number.name()));
      } else {
        overrides.add(key(study, number) + "=" + value);
      }
    }
    return overrides;
  }

  /** Refuses a prior whose draws do not have the known values, though its settings were fixed. */
  static void requireIn(List<Draw> draws, Observation observation) {
    for (StudyNumber number : observation.study().numbers()) {
      Double value = observation.toAnswer().numbers().get(number.name());
      if (number.known()
          && number.owner() == StudyNumber.Owner.PRIOR
          && !draws.stream()
              .allMatch(draw -> Objects.equals(draw.parameters().get(number.key()), value))) {
        throw cannotFix(observation.study(), number);
      }
    }
  }

  private static String key(Study study, StudyNumber number) {
    return switch (number.owner()) {
      case FORWARD, NOISE -> number.key();
      case STUDY -> "known." + number.name();
      case PRIOR ->
          study
              .simulated()
              .prior()
              .keyOfDistribution(number.key())
              .orElseThrow(() -> cannotFix(study, number));
    };
  }

  private static InputException cannotFix(Study study, StudyNumber number) {
    return new InputException(
        "%s: an exact answer must hold '%s' at its known value, but the prior has no setting that fixes it. Let the study draw it, as in known: {%s: {uniform: [1, 2]}}, or use the network's answer"
            .formatted(study.file(), number.key(), number.name()));
  }
}
