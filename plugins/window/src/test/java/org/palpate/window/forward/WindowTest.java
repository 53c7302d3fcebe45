package org.palpate.window.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.api.Distribution.constant;
import static org.palpate.window.forward.WindowSettings.DIRECTION;
import static org.palpate.window.forward.WindowSettings.EDGES;
import static org.palpate.window.forward.WindowSettings.HOLES;
import static org.palpate.window.forward.WindowSettings.LOAD;
import static org.palpate.window.forward.WindowSettings.MARGIN;
import static org.palpate.window.forward.WindowSettings.MATERIAL;
import static org.palpate.window.forward.WindowSettings.OUTLINES;
import static org.palpate.window.forward.WindowSettings.PLANE;
import static org.palpate.window.forward.WindowSettings.POISSON;
import static org.palpate.window.forward.WindowSettings.PROBE_WIDTH;
import static org.palpate.window.forward.WindowSettings.STICK;
import static org.palpate.window.forward.WindowSettings.STRAIN;
import static org.palpate.window.forward.WindowSettings.TILT;
import static org.palpate.window.forward.WindowSettings.UNEVENNESS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Distribution;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Settings;
import org.palpate.window.forward.WindowSettings.Edges;
import org.palpate.window.forward.WindowSettings.Load;
import org.palpate.window.forward.WindowSettings.Material;
import org.palpate.window.forward.WindowSettings.Plane;

class WindowTest {
  private static final Grid GRID = new Grid(25, 21, 10, 12, "mm", Grid.Site.NODES);
  private static final Field EVEN = Field.generate(FieldSpec.image(GRID, "kPa", "E"), i -> 3);
  private static final Settings SLIDING =
      Settings.empty()
          .with(EDGES, List.of(Edges.PLATENS))
          .with(STICK, 0.0)
          .with(TILT, constant(0))
          .with(UNEVENNESS, constant(0))
          .with(MARGIN, constant(0.8))
          .with(POISSON, constant(0.3))
          .with(STRAIN, constant(0.01));

  private static Field solve(Settings settings, int seed) throws Exception {
    return new Window()
        .configure(settings, EVEN.spec())
        .drawing(new SplittableRandom(seed))
        .solve(new Draw(EVEN));
  }

  private static double xx(Field u, int row, int column) {
    return (u.get(0, row, column + 1) - u.get(0, row, column)) / GRID.columnSpacing();
  }

  private static double yy(Field u, int row, int column) {
    return (u.get(1, row, column) - u.get(1, row + 1, column)) / GRID.rowSpacing();
  }

  @ParameterizedTest
  @CsvSource({
    "STRESS, TENSION, 0, -0.003, 0.01",
    "STRESS, COMPRESSION, 80, -0.01, 0.003",
    "STRAIN, TENSION, 0, -0.0042857, 0.01",
    "AXISYMMETRIC, COMPRESSION, 0, 0.003, -0.01"
  })
  void slidingPlatensGiveTheEvenStrainOfHookesLaw(
      Plane plane, Load load, double angle, double xx, double yy) throws Exception {
    Field u =
        solve(
            SLIDING
                .with(PLANE, List.of(plane))
                .with(LOAD, List.of(load))
                .with(DIRECTION, constant(angle)),
            1);
    for (int at : new int[] {0, 9, 19}) {
      assertThat(xx(u, at, at)).isCloseTo(xx, within(1e-6));
      assertThat(yy(u, at, at)).isCloseTo(yy, within(1e-6));
    }
  }

  @Test
  void aRubberSheetNarrowsByTheRootOfItsStretch() throws Exception {
    Field u =
        solve(
            SLIDING
                .with(MATERIAL, List.of(Material.NEO_HOOKEAN))
                .with(POISSON, constant(0.4999))
                .with(STRAIN, constant(0.2)),
            1);
    assertThat(yy(u, 5, 5)).isCloseTo(0.2, within(1e-4));
    assertThat(xx(u, 5, 5)).isCloseTo(1 / Math.sqrt(1.2) - 1, within(1e-4));
  }

  /** By Eshelby's solution, an incompressible ball of ratio r has 5/(3 + 2r) of the far strain. */
  @Test
  void aRoundSpecimenIsSolvedAsABallAndNotAsARod() throws Exception {
    Grid grid = new Grid(201, 201, 200, 200, "mm", Grid.Site.NODES);
    Field ball =
        Field.generate(
            FieldSpec.image(grid, "kPa", "E"),
            i -> Math.hypot(Math.floorDiv(i, 201) - 100, i % 201 - 100) < 25 ? 4 : 1);
    Field u =
        new Window()
            .configure(
                SLIDING.with(POISSON, constant(0.499)).with(MARGIN, constant(0)), ball.spec())
            .solve(new Draw(ball, Map.of("round", 1.0)));
    double inside = (u.get(1, 90, 100) - u.get(1, 110, 100)) / 20;
    assertThat(inside / 0.01).isCloseTo(5.0 / 11, within(0.01));
    assertThat(u.get(0, 100, 95)).isEqualTo(-u.get(0, 100, 105)).isPositive();
    assertThat(u.get(1, 70, 95)).isEqualTo(u.get(1, 70, 105));
  }

  @Test
  void theStrainUnderANarrowProbeFadesWithDepth() throws Exception {
    Field u =
        solve(
            SLIDING
                .with(EDGES, List.of(Edges.PROBE))
                .with(LOAD, List.of(Load.COMPRESSION))
                .with(PROBE_WIDTH, constant(0.5)),
            1);
    assertThat(u.get(1, 0, 10)).isCloseTo(-0.12, within(1e-12));
    assertThat(u.get(1, 0, 0)).isGreaterThan(-0.1);
    assertThat(yy(u, 4, 10)).isLessThan(1.5 * yy(u, 23, 10));
  }

  @Test
  void everyMixtureIsSolvedAndDependsOnlyOnItsGenerator() throws Exception {
    Settings all =
        Settings.empty()
            .with(PLANE, List.of(Plane.STRESS, Plane.STRAIN))
            .with(MATERIAL, List.of(Material.values()))
            .with(LOAD, List.of(Load.values()))
            .with(EDGES, List.of(Edges.values()))
            .with(DIRECTION, Distribution.uniform(-90, 90))
            .with(STRAIN, Distribution.uniform(0.01, 0.2))
            .with(HOLES, 0.3)
            .with(OUTLINES, 0.3);
    int holed = 0;
    for (int seed = 0; seed < 60; seed++) {
      double[] u = solve(all, seed).values();
      double[] measured = Arrays.stream(u).filter(Double::isFinite).map(Math::abs).toArray();
      assertThat(measured.length).isGreaterThan(u.length / 3);
      assertThat(Arrays.stream(measured).max().orElseThrow()).isBetween(1e-3, 6.0);
      holed += measured.length < u.length ? 1 : 0;
    }
    assertThat(holed).isBetween(18, 42);
    assertThat(solve(all, 7).values())
        .isEqualTo(solve(all, 7).values())
        .isNotEqualTo(solve(all, 8).values());
  }

  @Test
  void refusesLoadsThatCannotBeApplied() {
    assertThatThrownBy(() -> solve(SLIDING.with(EDGES, List.of(Edges.PROBE)), 1))
        .hasMessageContaining("must include compression");
    assertThatThrownBy(
            () ->
                solve(
                    SLIDING
                        .with(PLANE, List.of(Plane.AXISYMMETRIC))
                        .with(LOAD, List.of(Load.SHEAR)),
                    1))
        .hasMessageContaining("cannot be shear");
    assertThatThrownBy(() -> solve(SLIDING.with(LOAD, List.of()), 1))
        .hasMessageContaining("at least one");
  }
}
