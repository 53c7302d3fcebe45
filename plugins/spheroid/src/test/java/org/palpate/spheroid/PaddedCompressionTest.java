package org.palpate.spheroid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Augmentation;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.Settings;

class PaddedCompressionTest {
  private static final double STRAIN = -0.001;

  /** Eshelby's solution in plane strain. An element that locks would be far too stiff. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.49, 0.49999})
  void anInclusionInAWideBlockStrainsAsInAnInfiniteMedium(double nu) throws Exception {
    double contrast = 4;
    Grid grid = new Grid(96, 96, 96, 96, "µm", Grid.Site.CELLS);
    Field y =
        solve(
            block(4000).with(CompressionSolver.POISSON, nu),
            field(grid, (x, z) -> Math.hypot(x - 48, z - 48) < 36 ? contrast : 1));
    double lateral = -nu / (1 - nu) * STRAIN;
    double kolosov = 3 - 4 * nu;
    double bulk = 1 / (1 - 2 * nu);
    double exact =
        (STRAIN - lateral) / 2 * (1 + kolosov) / (1 + kolosov * contrast)
            + (STRAIN + lateral) / 2 * (bulk + 1) / (bulk * contrast + 1);
    assertThat((y.get(0, 33, 48) - y.get(0, 62, 48)) / 29 / exact).isCloseTo(1, within(0.02));
  }

  @Test
  void aSmoothFieldConvergesAtTheSecondOrder() throws Exception {
    double[] probes = new double[3];
    for (int level = 0; level < 3; level++) {
      int cells = 16 << level;
      Grid grid = new Grid(cells + 1, cells + 1, 1, 1, "µm", Grid.Site.NODES);
      Field moduli = field(grid, (x, z) -> 2 + Math.sin(3 * x + 1) * Math.cos(4 * z));
      probes[level] = solve(block(1), moduli).get(0, cells / 4, cells / 4);
    }
    assertThat(Math.log((probes[0] - probes[1]) / (probes[1] - probes[2])) / Math.log(2))
        .isBetween(1.8, 2.2);
  }

  @Test
  void thePhaseIsTheWrappedOpticalPath() throws Exception {
    Grid grid = new Grid(8, 8, 256, 256, "µm", Grid.Site.CELLS);
    Field y =
        solve(
            block(800).with(Readout.MEASURE, Readout.Measure.PHASE).with(Readout.WAVELENGTH, 0.8),
            field(grid, (x, z) -> 1));
    for (int row = 0; row < 8; row++) {
      double phase = 4 * Math.PI * 1.4 * STRAIN * (272 + grid.y(row)) / 0.8;
      assertThat(y.get(0, row, 3)).isCloseTo(Math.IEEEremainder(phase, 2 * Math.PI), within(1e-6));
    }
  }

  @Test
  void eachAugmentedPairIsWhatASolveThroughThatWindowGives() throws Exception {
    Grid grid = new Grid(32, 32, 64, 64, "µm", Grid.Site.CELLS);
    Field x = field(grid, (across, up) -> Math.hypot(across - 27, up - 35) < 10 ? 3 : 1);
    Settings settings = block(200).with(Windows.SHIFT, 8.0).with(Windows.MIRROR, true);
    Field stored =
        new PaddedCompression().configure(settings, x.spec()).solveWithMargin(new Draw(x));
    Augmentation offered = new PaddedCompression().augmentation(settings, x.spec());
    assertThat(offered.scan().apply(stored).values()).containsExactly(solve(settings, x).values());
    double[][] windows = {{60, 68}, {76, 68}, {68, 60}, {68, 76}, {68, 68}};
    for (int i = 0; i < windows.length; i++) {
      Augmentation.Variant variant = offered.variants().get(i);
      Settings moved =
          block(200).with(Block.WINDOW_LEFT, windows[i][0]).with(Block.WINDOW_TOP, windows[i][1]);
      assertThat(variant.scan().apply(stored).values())
          .containsExactly(solve(moved, variant.field().apply(x)).values(), within(3e-5));
    }
  }

  private static Settings block(double side) {
    return Settings.empty()
        .with(Block.WIDTH, side)
        .with(Block.HEIGHT, side)
        .with(Block.SURROUND, 1.0)
        .with(Plates.TOP_DISPLACEMENT, STRAIN * side);
  }

  private static Field field(Grid grid, DoubleBinaryOperator modulus) {
    return Field.generate(
        FieldSpec.image(grid, "", "modulus"),
        i -> modulus.applyAsDouble(grid.x(i % grid.columns()), grid.y(i / grid.columns())));
  }

  private static Field solve(Settings settings, Field x) throws Exception {
    try (var solver = new PaddedCompression().configure(settings, x.spec())) {
      return solver.solve(new Draw(x));
    }
  }
}
