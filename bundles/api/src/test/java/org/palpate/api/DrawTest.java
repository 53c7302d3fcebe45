package org.palpate.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DrawTest {
  private static final Field FIELD = Field.of(FieldSpec.vector(List.of("x"), ""), 1);

  @Test
  void parametersWithoutAnOrderGoByName() {
    Map<String, Double> given = Map.of("q", 1.0, "b", 2.0, "z", 3.0, "aa", 4.0, "m", 5.0, "c", 6.0);
    for (Map<String, Double> map : List.of(given, new HashMap<>(given))) {
      assertThat(new Draw(FIELD, map).parameters().keySet())
          .containsExactly("aa", "b", "c", "m", "q", "z");
    }
  }

  @Test
  void aPriorsOwnOrderStays() {
    Map<String, Double> given = new LinkedHashMap<>();
    given.put("z", 1.0);
    given.put("a", 2.0);
    assertThat(new Draw(FIELD, given).asSimulated().parameters().keySet())
        .containsExactly("z", "a");
  }
}
