package org.palpate.study.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;

class ScanScaleTest {
  @Test
  void aWrappedPhaseReachesTheNetworkWithoutItsJump() {
    FieldSpec spec = FieldSpec.vector(List.of("phase"), "rad").withKind(FieldSpec.Kind.PHASE);
    ScanScale scale =
        new ScanScale(
            new ScanScale.Numbers(spec, List.of(1.0, 1.0), true, 0, ScanTransforms.NONE),
            new float[2]);
    assertThat(scale.encode(Field.of(spec, Math.PI - 1e-4)))
        .containsExactly(scale.encode(Field.of(spec, 1e-4 - Math.PI)), within(1e-3f));
    assertThat(scale.encode(Field.of(spec, Double.NaN))).containsExactly(0, 0, 1);
  }
}
