package org.palpate.study.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.study.file.Keys.Invariance;

/** Rigid motions and loads are put on a scan by their closed forms, and must come off again. */
class ScanInvarianceTest {
  private static final Grid GRID = new Grid(9, 13, 4, 2, "cm", Grid.Site.CELLS);
  private static final FieldSpec BOTH =
      FieldSpec.image(GRID, "mm", "horizontal displacement", "vertical displacement");
  private static final int POINTS = GRID.pixels();
  private static final Set<Invariance> ALL = EnumSet.allOf(Invariance.class);

  /** In mm: a compression of 1 %, and a bump that differs from specimen to specimen. */
  private static Field specimen(FieldSpec spec, double bump) {
    return Field.generate(
        spec,
        i -> {
          double wave = bump * Math.cos(x(i) / 5) * Math.cos(y(i) / 3);
          return spec.channels().get(i / POINTS).startsWith("horizontal")
              ? 0.004 * x(i) + wave
              : -0.01 * y(i) + wave;
        });
  }

  private static double x(int i) {
    return 10 * GRID.x(i % GRID.columns());
  }

  private static double y(int i) {
    return 10 * GRID.y(i % POINTS / GRID.columns());
  }

  private static ScanInvariance fit(Set<Invariance> kinds, FieldSpec spec) {
    return ScanInvariance.fit(kinds, spec, 4, i -> specimen(spec, i % 2 == 0 ? 0.01 : -0.01));
  }

  /** Turns the deformed body about the corner, and shifts it. */
  private static Field moved(Field scan, double degrees) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    return Field.generate(
        BOTH,
        i -> {
          double p = x(i) + scan.get(i % POINTS);
          double q = y(i) + scan.get(POINTS + i % POINTS);
          return i < POINTS ? cos * p - sin * q - x(i) + 7 : sin * p + cos * q - y(i) - 3;
        });
  }

  private static Field holed(Field scan) {
    return Field.generate(
        scan.spec(), i -> i % POINTS < 4 * 13 && i % 13 < 8 ? Double.NaN : scan.get(i));
  }

  private static double[] measured(Field scan) {
    return Arrays.stream(scan.values()).filter(Double::isFinite).toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3, -40, 170})
  void aFiniteRotationComesOffExactly(double degrees) {
    ScanInvariance invariance = fit(EnumSet.of(Invariance.SHIFT, Invariance.ROTATION), BOTH);
    Field scan = holed(specimen(BOTH, 0.02));
    ScanInvariance.Reduced still = invariance.reduce(scan);
    ScanInvariance.Reduced turned = invariance.reduce(moved(scan, degrees));
    assertThat(measured(turned.scan())).containsExactly(measured(still.scan()), within(1e-11));
    assertThat(Math.toDegrees(turned.angle() - still.angle())).isCloseTo(degrees, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, -1, -5, 1000})
  void theLoadComesOffAndIsReported(double factor) {
    ScanInvariance invariance = fit(ALL, BOTH);
    Field scan = specimen(BOTH, 0);
    ScanInvariance.Reduced other =
        invariance.reduce(Field.generate(BOTH, i -> factor * scan.get(i)));
    assertThat(other.scan().values())
        .containsExactly(invariance.apply(scan).values(), within(1e-7));
    assertThat(other.load() / factor).isCloseTo(1, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"horizontal displacement", "vertical displacement"})
  void aHoleChangesNothingBesideIt(String channel) {
    FieldSpec spec = BOTH.withChannels(channel);
    ScanInvariance invariance = fit(ALL, spec);
    Field scan = specimen(spec, 0);
    Field turned =
        Field.generate(
            spec, i -> 2 * scan.get(i) + 1 + 0.05 * (channel.startsWith("v") ? x(i) : -y(i)));
    assertThat(measured(invariance.apply(holed(turned))))
        .containsExactly(measured(holed(invariance.apply(scan))), within(3e-4));
  }

  @Test
  void onlyWhatIsNamedComesOff() {
    Field scan = specimen(BOTH, 0.02);
    Field reversed = Field.generate(BOTH, i -> -2 * scan.get(i));
    assertThat(fit(Set.of(Invariance.LOAD_SIGN), BOTH).reduce(reversed).load()).isEqualTo(-1);
    assertThat(fit(Set.of(Invariance.LOAD_SIZE), BOTH).reduce(reversed).load())
        .isCloseTo(2, within(0.05));
    Field left = fit(Set.of(Invariance.SHIFT), BOTH).apply(reversed);
    assertThat(left.get(5) - left.get(40))
        .isCloseTo(reversed.get(5) - reversed.get(40), within(1e-12));
  }

  @Test
  void trainingScansOfBothSignsDoNotCancel() {
    Field scan = specimen(BOTH, 0);
    ScanInvariance invariance =
        ScanInvariance.fit(
            ALL, BOTH, 5, k -> Field.generate(BOTH, i -> (k % 3 == 0 ? -1 : 1) * scan.get(i)));
    assertThat(invariance.reduce(scan).load()).isCloseTo(1, within(1e-6));
  }

  @Test
  void aRigidMotionAloneIsNoDeformation() {
    Field rest = Field.generate(BOTH, i -> 0);
    Field rounded = Field.generate(BOTH, i -> (float) moved(rest, 3).get(i));
    assertThat(fit(ALL, BOTH).reduce(rest).deformed()).isFalse();
    assertThat(fit(ALL, BOTH).reduce(rounded).deformed()).isFalse();
    assertThat(fit(ALL, BOTH).reduce(moved(specimen(BOTH, 0), 3)).deformed()).isTrue();
  }

  @Test
  void whatMakesNoSenseIsRefused() {
    assertThatThrownBy(() -> fit(ALL, BOTH.withKind(FieldSpec.Kind.PHASE)))
        .hasMessageContaining("phases");
    assertThatThrownBy(() -> fit(ALL, BOTH.withKind(FieldSpec.Kind.LOG)))
        .hasMessageContaining("only be load-size");
    assertThatThrownBy(() -> fit(ALL, BOTH.withChannels("real", "imaginary")))
        .hasMessageContaining("[real, imaginary]");
    assertThatThrownBy(() -> ScanInvariance.fit(ALL, BOTH, 2, k -> Field.generate(BOTH, i -> 1)))
        .hasMessageContaining("no deformation");
  }
}
