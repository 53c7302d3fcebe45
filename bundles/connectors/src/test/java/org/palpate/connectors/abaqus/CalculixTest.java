package org.palpate.connectors.abaqus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.ArrayStack;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.formats.Formats;
import org.palpate.testing.Needs;

/** Real solves, against closed forms and the reference solver. */
@Tag("slow")
class CalculixTest {
  @TempDir Path folder;

  @Test
  void theExampleIsTheInclusionProblem() throws Exception {
    Settings settings =
        Decks.ccx(
            Settings.empty()
                .with(AbaqusModel.DECK, Needs.checkout("examples/abaqus/inclusion.inp")));
    FieldSpec spec = FieldSpec.image(new Grid(56, 56, 1, 1, "cm", Grid.Site.NODES), "kPa", "μ");
    try (ArrayStack truth = new Formats().open(Needs.reference("inclusion/truth.npy"), null);
        ArrayStack clean = new Formats().open(Needs.reference("inclusion/clean.npy"), null)) {
      Field scan = Decks.solve(settings, new Draw(Field.of(spec, truth.get(0).values())));
      assertThat(scan.spec()).isEqualTo(spec.withChannels("vertical displacement").withUnit("cm"));
      assertThat(scan.values()).containsExactly(clean.get(0).values(), within(1e-5 * 0.01));
    }
  }

  @Test
  void eachElementGetsItsOwnModulusAndTheScanItsOwnGrid() throws Exception {
    Settings settings =
        Decks.ccx(Decks.settings(folder, Decks.BAR))
            .with(GridSettings.COLUMNS, 6)
            .with(GridSettings.WIDTH, 2.5)
            .with(GridSettings.AT, Grid.Site.NODES)
            .with(ScanSettings.OUTSIDE, -1.0);
    assertThat(Decks.solve(settings, Decks.HALVES).values())
        .containsExactly(new double[] {0, 0.25, 0.5, 0.625, 0.75, -1}, within(1e-6));
  }

  @Test
  void followsInstancesThatAreMovedAndTurned() throws Exception {
    // In metres. The right cube is moved to x in [1, 2], y in [-1, 0], and then turned up.
    String deck =
        """
        *Part, name="unit cube"
        *Node
        1, 0, 0, 0
        2, 1, 0, 0
        3, 1, 1, 0
        4, 0, 1, 0
        5, 0, 0, 1
        6, 1, 0, 1
        7, 1, 1, 1
        8, 0, 1, 1
        *Element, type=C3D8
        1, 1, 2, 3, 4,
        5, 6, 7, 8
        *Elset, elset="all of it", generate
        1, 1, 1
        *Nset, nset=base
        1, 4, 5, 8,
        *Solid Section, elset="all of it", material=gel
        *End Part
        *Assembly, name=Assembly
        *Instance, name=Left-1, part="unit cube"
        *End Instance
        *Instance, name=Right-1, part="Unit Cube"
        1., -1., 0.
        1., 0., 0., 1., 0., 1., 90.
        *End Instance
        *Nset, nset=pulled, instance=Right-1
        1, 2, 5, 6
        *Nset, nset=held
        Left-1.base
        *End Assembly
        *Material, name=gel
        *Elastic
        <field>, 0
        *Boundary
        held, 1, 3
        Right-1.3, 1, 3
        Right-1.4, 1, 3
        Right-1.7, 1, 3
        Right-1.8, 1, 3
        *Step
        *Static
        *Cload
        pulled, 1, 0.25
        Left-1.2, 1, 0.5
        Left-1.3, 1, 0.5
        Left-1.6, 1, 0.5
        Left-1.7, 1, 0.5
        *End Step
        """;
    Settings settings =
        Decks.ccx(Decks.settings(folder, deck))
            .with(Window.PLANE, Window.Plane.XZ)
            .with(Window.ORIGIN, List.of(0.0, 0.5, 0.0))
            .with(Window.SCALE, 0.001);
    Grid grid = new Grid(1, 2, 2000, 1000, "mm", Grid.Site.CELLS);
    Draw draw = new Draw(Field.of(FieldSpec.image(grid, "Pa", "modulus"), 2, 4));
    assertThat(Decks.solve(settings, draw).values())
        .containsExactly(new double[] {500, 125}, within(1e-3));
  }

  @Test
  void chosenStepsAndFramesBecomeChannels() throws Exception {
    String step =
        "*Step, nlgeom, name=%s\n*Static, direct\n0.25, 1\n*Boundary\n3,1,1,%2$s\n6,1,1,%2$s\n*End Step\n";
    String deck =
        Decks.BAR.substring(0, Decks.BAR.indexOf("*Step"))
            + step.formatted("first", "0.04")
            + step.formatted("skipped", "0.08")
            + step.formatted("third", "0.12");
    Settings settings =
        Decks.ccx(Decks.settings(folder, deck))
            .with(Steps.STEPS, List.of("Third", 1))
            .with(Steps.FRAMES, List.of(2, -1));
    Field scan = Decks.solve(settings, Decks.cells(2, 5));
    assertThat(scan.values()).containsExactly(new double[] {0.05, 0.06, 0.01, 0.02}, within(1e-5));
    assertThat(scan.spec().channels()).startsWith("horizontal displacement, step 3, frame 2");
    assertThatThrownBy(() -> Decks.solve(settings.with(Steps.FRAMES, List.of(5)), Decks.HALVES))
        .isInstanceOf(SolveException.class)
        .hasMessage("step 3 has no frame 5: the job wrote 4");
  }

  @Test
  void parametersMayShapeTheMeshAndLongNumbersKeepTheirExponent() throws Exception {
    String deck =
        "*Parameter\nbar_length = 2.\nhalf = bar_length / 2\n"
            + Decks.BAR
                .replaceAll("(?m)^([25]), 1, ([01])$", "$1, <half>, $2")
                .replaceAll("(?m)^([36]), 2, ([01])$", "$1, <bar-length>, $2")
                .replace("<field>", "2.50000000000000000000e-01");
    Settings settings = Decks.ccx(Decks.settings(folder, deck)).with(ScanSettings.NODES, "All");
    Field scan = Decks.solve(settings, Decks.number("bar-length", 3));
    assertThat(scan.values()).containsExactly(new double[] {0, 6, 12, 0, 6, 12}, within(1e-5));
    assertThat(scan.spec().channels()).endsWith("horizontal displacement, node 6");
  }

  @Test
  void aRefusedDeckCostsTheDrawAndKeepsTheEvidence() throws Exception {
    Settings settings =
        Decks.ccx(Decks.settings(folder, Decks.BAR.replace("<field>, 0.", "<field>, x")));
    assertThatExceptionOfType(SolveException.class)
        .isThrownBy(() -> Decks.solve(settings, Decks.HALVES))
        .withMessageContainingAll("CalculiX", "*ERROR reading *ELASTIC")
        .satisfies(failure -> assertThat(failure.files()).containsKey("job.inp"))
        .satisfies(failure -> assertThat(failure.log()).contains("ccx -i job"));
  }
}
