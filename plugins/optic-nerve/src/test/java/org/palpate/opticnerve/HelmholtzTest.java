package org.palpate.opticnerve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Settings;

class HelmholtzTest {
  private static final double LENGTH = 2;
  private static final Settings DRIVEN =
      Settings.empty()
          .with(Medium.FREQUENCY, 2500.0)
          .with(Medium.DAMPING, 5e-5)
          .with(Edge.LEFT.setting(), Settings.empty().with(Edge.DISPLACEMENT, 0.0))
          .with(Edge.RIGHT.setting(), Settings.empty().with(Edge.DISPLACEMENT, 1.0));

  @Test
  void aDampedPlaneWaveConvergesAtTheFourthOrder() throws Exception {
    assertThat(error(33, 10, 10, 0)).isLessThan(2e-5);
    assertThat(Math.log(error(17, 10, 10, 0) / error(33, 10, 10, 0)) / Math.log(2))
        .isBetween(3.8, 4.2);
  }

  @Test
  void theWaveRunsOnThroughThePadding() throws Exception {
    assertThat(error(33, 10, 10, 2.6)).isLessThan(1e-3);
  }

  @Test
  void aWaveThroughTwoLayersConvergesAtTheSecondOrderOrBetter() throws Exception {
    assertThat(error(64, 5, 80, 0)).isLessThan(5e-3);
    assertThat(error(32, 5, 80, 0) / error(64, 5, 80, 0)).isGreaterThan(3.6);
  }

  @Test
  void aSpecimenThatNothingDrivesIsRefused() {
    FieldSpec x = FieldSpec.image(new Grid(4, 4, 1, 1, "mm", Grid.Site.CELLS), "kPa", "modulus");
    assertThatThrownBy(
            () -> new Helmholtz().configure(DRIVEN.with(Edge.RIGHT.setting(), Settings.empty()), x))
        .hasMessageContaining("no edge moves");
  }

  /** The largest error in a strip whose halves have these moduli. */
  private static double error(int pixels, double left, double right, double padding)
      throws Exception {
    Grid grid =
        new Grid(3, pixels, LENGTH, 0.3, "mm", left == right ? Grid.Site.NODES : Grid.Site.CELLS);
    FieldSpec x = FieldSpec.image(grid, "kPa", "modulus");
    Settings settings =
        DRIVEN.with(Domain.PADDING, Settings.empty().with(Edge.LEFT.padding(), padding));
    try (var solver = new Helmholtz().configure(settings, x)) {
      Field y =
          solver.solve(new Draw(Field.generate(x, i -> i % pixels < pixels / 2 ? left : right)));
      Complex atEdge = wave(LENGTH, left, right, padding);
      return IntStream.range(0, pixels)
          .mapToDouble(
              i ->
                  wave(grid.x(i), left, right, padding)
                      .divide(atEdge)
                      .subtract(new Complex(y.get(0, 1, i), y.get(1, 1, i)))
                      .abs())
          .max()
          .orElseThrow();
    }
  }

  /** Zero at the far edge, with displacement and traction continuous at the interface. */
  private static Complex wave(double x, double left, double right, double padding) {
    Complex k = wavenumber(left);
    if (x <= LENGTH / 2) {
      return k.multiply(x + padding).sin();
    }
    Complex phase = k.multiply(LENGTH / 2 + padding);
    Complex beyond = wavenumber(right).multiply(x - LENGTH / 2);
    return phase
        .sin()
        .multiply(beyond.cos())
        .add(phase.cos().multiply(beyond.sin()).multiply(Math.sqrt(left / right)));
  }

  /** For a modulus in kPa, in 1/mm. */
  private static Complex wavenumber(double modulus) {
    double omega = 2 * Math.PI * 2500;
    return new Complex(1000 * omega * omega)
        .divide(new Complex(1, 5e-5 * omega).multiply(1e3 * modulus))
        .sqrt()
        .multiply(1e-3);
  }
}
