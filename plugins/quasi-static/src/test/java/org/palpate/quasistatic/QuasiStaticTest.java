package org.palpate.quasistatic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.palpate.api.Grid.Site.CELLS;
import static org.palpate.api.Grid.Site.NODES;
import static org.palpate.quasistatic.Loads.image;
import static org.palpate.quasistatic.Loads.moved;
import static org.palpate.quasistatic.Loads.pulled;
import static org.palpate.quasistatic.Loads.solve;
import static org.palpate.quasistatic.Loads.squeezed;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Grid;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.fem.Modulus;
import org.palpate.formats.Formats;
import org.palpate.quasistatic.Material.Element;
import org.palpate.quasistatic.Material.Plane;
import org.palpate.testing.Needs;

class QuasiStaticTest {
  @Test
  void agreesWithAnIndependentSolverOnTheInclusion() throws Exception {
    double[] moduli = new Formats().read(Needs.reference("inclusion/truth.npy"), null).values();
    double[] clean = new Formats().read(Needs.reference("inclusion/clean.npy"), null).values();
    FieldSpec spec = image(56, 56, 1, 1, NODES);
    Settings settings = squeezed().with(Material.ELEMENT, Element.TRIANGLE);
    try (ForwardModel.Solver solver = new QuasiStatic().configure(settings, spec)) {
      for (int from = 0; from < moduli.length; from += spec.size()) {
        Field x = Field.of(spec, Arrays.copyOfRange(moduli, from, from + spec.size()));
        assertThat(solver.solve(new Draw(x)).values())
            .containsExactly(Arrays.copyOfRange(clean, from, from + spec.size()), within(1e-10));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "STRESS, 0.5, SHEAR, TRIANGLE, NODES, NODES",
    "STRESS, 0.5, YOUNG, QUAD, CELLS, NODES",
    "STRESS, -0.4, YOUNG, QUAD, NODES, CELLS",
    "STRAIN, 0.3, YOUNG, TRIANGLE, CELLS, CELLS",
    "STRAIN, -0.9, SHEAR, QUAD, NODES, NODES",
    "STRAIN, 0.4999, SHEAR, QUAD, CELLS, CELLS"
  })
  void followsHookesLawUnderBiaxialTraction(
      Plane plane, double nu, Modulus modulus, Element element, Grid.Site at, Grid.Site measured) {
    Settings settings =
        Settings.empty()
            .with(Material.PLANE, plane)
            .with(Material.POISSON, nu)
            .with(Modulus.SETTING, modulus)
            .with(Material.ELEMENT, element)
            .with(Edge.LEFT.setting(), moved(Axis.X, 0))
            .with(Edge.BOTTOM.setting(), moved(Axis.Y, 0))
            .with(Edge.RIGHT.setting(), pulled(Axis.X, 0.2))
            .with(Edge.TOP.setting(), pulled(Axis.Y, -0.7))
            .with(Readout.MEASURE, Readout.Components.BOTH)
            .with(Readout.MEASURE_AT, measured);
    Field u = solve(settings, Field.generate(image(7, 12, 3, 2, at), i -> 5));
    double young = modulus == Modulus.YOUNG ? 5 : 10 * (1 + nu);
    double outOfPlane = plane == Plane.STRAIN ? nu * (0.2 - 0.7) : 0;
    double strainX = (0.2 - nu * (-0.7 + outOfPlane)) / young;
    double strainY = (-0.7 - nu * (0.2 + outOfPlane)) / young;
    assertThat(u.spec().unit()).isEqualTo("mm");
    assertThat(u.spec().requireGrid().at()).isEqualTo(measured);
    assertField(u, 0, (x, y) -> strainX * x);
    assertField(u, 1, (x, y) -> strainY * y);
  }

  @ParameterizedTest
  @EnumSource(Element.class)
  void shearsUnderTangentialTractions(Element element) {
    Settings settings =
        Settings.empty()
            .with(Material.ELEMENT, element)
            .with(Edge.BOTTOM.setting(), moved(Axis.X, 0).with(Axis.Y.displacement(), 0.0))
            .with(Edge.TOP.setting(), pulled(Axis.X, 0.3))
            .with(Edge.RIGHT.setting(), pulled(Axis.Y, 0.3))
            .with(Edge.LEFT.setting(), pulled(Axis.Y, -0.3))
            .with(Readout.MEASURE, Readout.Components.HORIZONTAL);
    Field u = solve(settings, Field.generate(image(9, 4, 1, 3, NODES), i -> 2));
    assertField(u, 0, (x, y) -> 0.15 * y);
  }

  @ParameterizedTest
  @EnumSource(Element.class)
  void layersActAsSpringsInSeries(Element element) {
    Settings settings = squeezed().with(Material.POISSON, 0.0).with(Material.ELEMENT, element);
    Field u = solve(settings, Field.generate(image(10, 3, 1, 2, CELLS), i -> i < 15 ? 3 : 1));
    assertField(u, 0, (x, y) -> y < 1 ? -0.0075 * y : -0.0075 - 0.0025 * (y - 1));
  }

  @Test
  void aPinFollowsTheEdgeThatMovesIt() {
    Settings settings =
        squeezed()
            .with(Edge.TOP.setting(), moved(Axis.Y, 0.084))
            .with(Edge.BOTTOM.setting(), moved(Axis.Y, 0.392))
            .with(Readout.MEASURE, Readout.Components.BOTH);
    Field u = solve(settings, Field.generate(image(8, 8, 26.297, 34.608, NODES), i -> 4.7));
    double strain = (0.084 - 0.392) / 34.608;
    assertField(u, 0, (x, y) -> -strain / 2 * x);
    assertField(u, 1, (x, y) -> 0.392 + strain * y);
  }

  @Test
  void quadsBendLikeABeamWhenNearlyIncompressible() {
    Settings settings =
        Settings.empty()
            .with(Material.PLANE, Plane.STRAIN)
            .with(Material.POISSON, 0.49999)
            .with(Edge.LEFT.setting(), moved(Axis.X, 0))
            .with(Boundary.PINNED, List.of(Corner.BOTTOM_LEFT))
            .with(Edge.RIGHT.setting(), pulled(Axis.Y, -1e-4));
    Field u = solve(settings, Field.generate(image(9, 241, 30, 1, NODES), i -> 1));
    // P L³ / 3 E′ I, with the plane-strain modulus E′ = 4μ and I = 1/12.
    assertThat(u.get(0, 4, 240)).isCloseTo(-1e-4 * 30 * 30 * 30, withinPercentage(2));
  }

  @Test
  void givesTheSameBitsOnAnyThreadAndAfterAFailure() {
    FieldSpec spec = image(20, 15, 1, 1, NODES);
    Draw[] draws = new Draw[24];
    Arrays.setAll(
        draws, i -> new Draw(Field.of(spec, new SplittableRandom(i).doubles(300, 1, 9).toArray())));
    try (ElasticSolver solver = new ElasticSolver(squeezed(), spec)) {
      assertThatThrownBy(() -> solver.solve(new Draw(Field.generate(spec, i -> 1e308))))
          .isInstanceOf(SolveException.class);
      List<Field> solved = Arrays.stream(draws).parallel().map(solver::solve).toList();
      for (int i = 0; i < draws.length; i++) {
        assertThat(solved.get(i).values()).isEqualTo(solve(squeezed(), draws[i].field()).values());
      }
    }
  }

  private static void assertField(Field u, int channel, DoubleBinaryOperator exact) {
    Grid grid = u.spec().requireGrid();
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < grid.columns(); column++) {
        assertThat(u.get(channel, row, column))
            .isCloseTo(exact.applyAsDouble(grid.x(column), grid.y(row)), within(1e-9));
      }
    }
  }
}
