package org.palpate.quasistatic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.palpate.api.Grid.Site.NODES;
import static org.palpate.quasistatic.Loads.image;
import static org.palpate.quasistatic.Loads.moved;
import static org.palpate.quasistatic.Loads.solve;
import static org.palpate.quasistatic.Loads.squeezed;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;

class BadInputTest {
  private static final FieldSpec SPEC = image(4, 5, 1, 1, NODES);

  @Test
  void namesEachFreeMotionAndNoOther() {
    assertRefused(Settings.empty(), SPEC, "slide horizontally", "slide vertically", "rotate");
    assertThat(refusal(squeezed().with(Boundary.PINNED, List.of()), SPEC))
        .contains("slide horizontally", "pinned")
        .doesNotContain("vertically", "rotate");
    assertThat(refusal(Settings.empty().with(Edge.LEFT.setting(), moved(Axis.X, 0)), SPEC))
        .contains("slide vertically")
        .doesNotContain("horizontally", "rotate");
  }

  @Test
  void findsTheRotationAboutACorner() {
    Settings pinned = Settings.empty().with(Boundary.PINNED, List.of(Corner.TOP_RIGHT));
    Settings tangential =
        Settings.empty()
            .with(Edge.BOTTOM.setting(), moved(Axis.X, 0))
            .with(Edge.LEFT.setting(), moved(Axis.Y, 0));
    assertThat(refusal(pinned, SPEC)).contains("rotate").doesNotContain("slide");
    assertThat(refusal(tangential, SPEC)).contains("rotate").doesNotContain("slide");
  }

  @Test
  void refusesConditionsThatContradictEachOther() {
    assertRefused(squeezed().with(Edge.RIGHT.setting(), moved(Axis.Y, 0)), SPEC, "top-right");
    assertRefused(
        squeezed().with(Edge.TOP.setting(), moved(Axis.Y, 1).with(Axis.Y.traction(), 1.0)),
        SPEC,
        "top has both displacement-y and traction-y");
  }

  @Test
  void refusesIncompressiblePlaneStrain() {
    assertRefused(squeezed().with(Material.PLANE, Material.Plane.STRAIN), SPEC, "poisson is 0.5");
  }

  @Test
  void refusesFieldsThatAreNoMapOfOneModulus() {
    assertRefused(squeezed(), FieldSpec.vector(List.of("a"), ""), "plain vector");
    assertRefused(squeezed(), SPEC.withChannels("a", "b"), "one channel");
    assertRefused(squeezed(), image(1, 9, 1, 1, NODES), "2 × 2");
    assertRefused(squeezed(), image(4096, 4096, 1, 1, NODES), "1025 × 1025");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void namesThePixelOfABadModulus(double bad) {
    assertThatThrownBy(() -> solve(squeezed(), Field.generate(SPEC, i -> i == 13 ? bad : 1)))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("row 2, column 3 is " + bad);
  }

  private static void assertRefused(Settings settings, FieldSpec spec, String... words) {
    assertThat(refusal(settings, spec)).contains(words);
  }

  private static String refusal(Settings settings, FieldSpec spec) {
    return assertThatThrownBy(() -> new QuasiStatic().configure(settings, spec))
        .isInstanceOf(InputException.class)
        .actual()
        .getMessage();
  }
}
