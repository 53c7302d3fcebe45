package org.palpate.duallayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Settings;

/** Lengths are in mm, times in ms and moduli in kPa, so that the density is 1. */
class ElastodynamicsTest {
  private static final double SIGMA = 0.2;
  private static final double PULSE = 0.2;
  private static final double TIME = 0.8;
  private static final double SHEAR = 4;

  @Test
  void aLongPushSendsOutTheShearWaveOfTheClosedForm() throws Exception {
    assertThat(error(121)).isLessThan(0.01);
    assertThat(Math.log(error(61) / error(121)) / Math.log(2)).isBetween(1.7, 2.3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.495, 0.4999})
  void theEnergyStaysThePushsWork(double poisson) throws Exception {
    FieldSpec x = FieldSpec.image(new Grid(40, 40, 2, 2, "mm", Grid.Site.CELLS), "kPa", "modulus");
    Settings settings = pushed(1, 0.4).with(Material.POISSON, poisson);
    Cylinder cylinder = new Cylinder(settings, x.requireGrid());
    Material material = Material.of(settings, Units.of(x));
    double[] moduli = cylinder.cellValues(new Strata(8, 2, 1.2).paint(x));
    List<Push> pushes = Push.all(settings, cylinder, x);
    Motion motion = new Motion(cylinder, material, moduli, pushes, 0.002);
    Stencil stiffness =
        new Stencil(
            cylinder.mesh(),
            (row, column, matrix) -> {
              double modulus = moduli[row * 40 + column];
              cylinder
                  .ring(row, column)
                  .stiffness(material.shear() * modulus, material.bulk() * modulus, matrix);
            });
    double[] force = cylinder.atRest()[0];
    pushes.get(0).addTo(force, PULSE / 2, 1e-6);
    double work = dot(force, motion.at(PULSE)[Cylinder.VERTICAL]);

    for (double time : new double[] {0.3, 1, 3}) {
      double[][] before = motion.at(time - 1e-4);
      double[][] u = motion.at(time);
      double[][] after = motion.at(time + 1e-4);
      double[][] restoring = cylinder.atRest();
      stiffness.subtract(u, restoring);
      double energy = 0;
      for (int c = 0; c < 2; c++) {
        energy -= dot(restoring[c], u[c]) / 2;
        for (int node = 0; node < force.length; node++) {
          energy +=
              cylinder.volume(node) * Math.pow((after[c][node] - before[c][node]) / 2e-4, 2) / 2;
        }
      }
      assertThat(energy / work).isCloseTo(1, within(0.01));
    }
  }

  /** At mid-height, which no wave from the ends has reached, as a share of the peak. */
  private static double error(int columns) throws Exception {
    Grid grid = new Grid(41, columns, 3, 10, "mm", Grid.Site.NODES);
    FieldSpec x = FieldSpec.image(grid, "kPa", "modulus");
    Settings settings =
        pushed(5, 1e4).with(Material.POISSON, 0.25).with(Snapshots.TIMES, List.of(TIME));
    try (var solver = new Elastodynamics().configure(settings, x)) {
      Field y = solver.solve(new Draw(Field.generate(x, i -> SHEAR)));
      double peak = 0;
      double error = 0;
      for (int column = 0; column < columns; column++) {
        double exact = cylindricalWave(grid.x(column));
        peak = Math.max(peak, exact);
        error = Math.max(error, Math.abs(y.get(0, 20, column) - exact));
      }
      return error / peak;
    }
  }

  /** The Hankel transform of the wave equation with speed √(μ/ρ), and J₀ as Bessel's integral. */
  private static double cylindricalWave(double r) {
    double speed = Math.sqrt(SHEAR);
    double step = 0.02;
    double sum = 0;
    for (double k = step / 2; k < 30; k += step) {
      double bessel = 0;
      for (int i = 0; i < 64; i++) {
        bessel += Math.cos(k * r * Math.sin(Math.PI * (i + 0.5) / 64)) / 64;
      }
      double response =
          (Math.cos(speed * k * (TIME - PULSE)) - Math.cos(speed * k * TIME)) / (SHEAR * k);
      sum += 0.5 * SIGMA * SIGMA * Math.exp(-k * k * SIGMA * SIGMA / 2) * response * bessel * step;
    }
    return sum;
  }

  private static Settings pushed(double focus, double length) {
    Settings push =
        Settings.empty()
            .with(Push.FORCE, 5e5)
            .with(Push.FOCUS, focus)
            .with(Push.RADIAL_SIGMA, SIGMA)
            .with(Push.AXIAL_SIGMA, length)
            .with(Push.DURATION, PULSE);
    return Settings.empty().with(Push.PUSHES, List.of(push));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
