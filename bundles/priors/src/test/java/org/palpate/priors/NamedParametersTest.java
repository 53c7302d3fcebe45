package org.palpate.priors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.palpate.api.Distribution;
import org.palpate.api.Draw;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.Settings;

class NamedParametersTest {
  private final NamedParameters prior = new NamedParameters();

  @Test
  void theFieldIsTheVectorInTheStudysOrder() throws Exception {
    Map<String, Distribution> given = new LinkedHashMap<>();
    given.put("z", Distribution.uniform(5, 6));
    given.put("a", Distribution.constant(-2));
    Settings settings = Settings.empty().with(NamedParameters.PARAMETERS, given);
    Draw draw = prior.configure(settings).draw(new SplittableRandom(5));
    assertThat(draw.field().spec()).isEqualTo(FieldSpec.vector(List.of("z", "a"), ""));
    assertThat(draw.field().values()).containsExactly(new double[] {5.5, -2}, within(0.5));
    assertThat(Measures.of(prior, settings, draw.field())).isEqualTo(draw.parameters());
    assertThatThrownBy(() -> prior.configure(settings.with(FieldSettings.KIND, FieldSpec.Kind.LOG)))
        .hasMessageContaining("lets a be 0 or less");
  }

  @Test
  void refusesNoParameters() {
    assertThatThrownBy(
            () -> prior.configure(Settings.empty().with(NamedParameters.PARAMETERS, Map.of())))
        .hasMessageStartingWith("parameters is empty");
  }
}
