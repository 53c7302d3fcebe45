package org.palpate.study.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.palpate.api.Prior;
import org.palpate.api.Quantity;
import org.palpate.study.Text;
import org.palpate.study.file.Chosen;

/** Says which numbers of a result were assumed by the prior, so that none passes for a finding. */
public final class FixedQuantities {
  private FixedQuantities() {}

  /** The note for a result that reports these quantities, if the prior fixes any. */
  public static Optional<String> note(Chosen<Prior> prior, List<Quantity> reported) {
    Map<String, Double> fixed = prior.call(Prior::fixedQuantities);
    String list =
        reported.stream()
            .filter(quantity -> fixed.containsKey(quantity.name()))
            .map(
                q ->
                    (q.name()
                            + " at "
                            + Text.number(fixed.getOrDefault(q.name(), 0.0))
                            + " "
                            + q.unit())
                        .strip())
            .collect(Collectors.joining(" and "));
    return list.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The prior fixes "
                + list
                + ". That is assumed, not inferred from the scan: the interval of a fixed quantity only shows how closely the samples reproduce it.");
  }
}
