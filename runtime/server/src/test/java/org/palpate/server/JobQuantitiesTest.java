package org.palpate.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.palpate.study.posterior.Summary;
import org.palpate.study.store.Conversions;

class JobQuantitiesTest {
  @Test
  void theInclusionsOfAReadyMadeModelBecomeQuantities() {
    String text =
        """
        {"format": "palpate-summary", "version": 2, "model": "plate", "modelId": "", "scan": "s.npy",
         "seed": 1, "count": 50, "quantities": {}, "warnings": [], "notes": [], "figures": {}, "files": [],
         "frame": {"x": "x", "y": "z", "lengthUnit": "mm", "unit": "", "toScale": true}, "regions": [],
         "inclusions": [{"name": "1", "kind": "stiffer", "probability": 1, "modulus": null,
           "x": {"median": 1, "low": 0, "high": 2}, "y": {"median": 4, "low": 3, "high": 5},
           "diameter": {"median": 7, "low": 6, "high": 8}, "ratio": {"median": 10, "low": 9, "high": 11},
           "atEdge": false, "atLimit": false}]}
        """;
    Map<String, Summary.Estimate> quantities =
        JobQuantities.of(Summary.FORMAT.decode(text.getBytes(UTF_8), "summary"));
    assertThat(
            Conversions.values(
                quantities, q -> q.low() + " " + q.median() + " " + q.high() + q.unit()))
        .containsExactly(
            Map.entry("inclusion 1 ratio", "9.0 10.0 11.0"),
            Map.entry("inclusion 1 diameter", "6.0 7.0 8.0mm"),
            Map.entry("inclusion 1 x", "0.0 1.0 2.0mm"),
            Map.entry("inclusion 1 z", "3.0 4.0 5.0mm"));
  }
}
