package org.palpate.connectors.abaqus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.GridSettings;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.testing.Needs;

/** Files that Abaqus itself wrote, handed back by a stand-in. */
class AbaqusFilesTest {
  @TempDir Path folder;

  @Test
  void aDatLeavesOutTheNodesThatStayStill() throws Exception {
    Settings settings = tenBars().with(Steps.RESULTS, Steps.Format.DAT);
    assertThat(Decks.solve(settings, Decks.number("area", 1)).values())
        .containsExactly(
            12.631767,
            -10.955216,
            10.316828,
            -8.8841323,
            0,
            0,
            -58.178898,
            -62.808776,
            -29.820911,
            -31.986116,
            0,
            0);
  }

  @Test
  void aBinaryFilIsNamedAsSuch() {
    assertThatThrownBy(() -> Decks.solve(tenBars(), Decks.number("area", 1)))
        .isInstanceOf(SolveException.class)
        .hasMessageContainingAll("job.fil is binary", "results: dat");
  }

  @Test
  void aFilNumbersTheNodesOfInstancesAnew() throws Exception {
    Settings settings =
        replaying("discontinuous_numbering_2D")
            .with(ScanSettings.MEASURE, ScanSettings.Components.VERTICAL)
            .with(GridSettings.ROWS, 1)
            .with(GridSettings.COLUMNS, 2)
            .with(GridSettings.WIDTH, 5.0)
            .with(GridSettings.HEIGHT, 1.0)
            .with(Window.SCAN_ORIGIN, List.of(15.0, 10.0));
    double node4 = 7.946708463949922e-2;
    double node8 = 2.205329153605007e-1;
    assertThat(Decks.solve(settings, Decks.number("E", 1e5)).values())
        .containsExactly(new double[] {(node4 + node8) / 2, node8}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quad_CPS4",
        "quad_CPS4I",
        "quad_CPS4R",
        "quad_CPE4",
        "quad_CPE4H",
        "tri_CPS3",
        "tri_CPE3",
        "tri_CPE3H"
      })
  void theTopOfEachPlaneElementRisesAsHookeSays(String name) throws Exception {
    Settings settings =
        replaying(name)
            .with(ScanSettings.NODES, "set_load")
            .with(ScanSettings.MEASURE, ScanSettings.Components.VERTICAL);
    // 1000 on each top node of a 12.8 × 10.3 × 0.1 plate, or on the tip of half of it.
    double rise = 2000 / (12.8 * 0.1) / 1e5 * 10.3 * (name.contains("CPE") ? 1 - 0.25 * 0.25 : 1);
    assertThat(Decks.solve(settings, Decks.number("E", 1e5)).get(0))
        .isCloseTo(rise, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tri_CPE3", "quad_CPE4"})
  void calculixAgreesWithAbaqusOnItsDecks(String name) throws Exception {
    Settings abaqus =
        replaying(name)
            .with(ScanSettings.NODES, "test_instance.set-test_part")
            .with(ScanSettings.MEASURE, ScanSettings.Components.ALL);
    Settings calculix = Decks.ccx(abaqus).with(Job.COMMAND, List.of("ccx"));
    double[] expected = Decks.solve(abaqus, Decks.number("E", 1e5)).values();
    assertThat(Decks.solve(calculix, Decks.number("E", 1e5)).values())
        .containsExactly(expected, within(1e-5 * Arrays.stream(expected).max().orElseThrow()));
  }

  @Test
  void aFilSurvivesATextCopyButNotACut() throws Exception {
    Path original = Needs.reference("abaqus/pybaqus/hex_C3D8.fil");
    String text = Files.readString(original);
    Path copy = Files.writeString(folder.resolve("copy.fil"), text.replaceAll(" *\r?\n", "\r\n"));
    assertThat(new FilFile(copy).frames()).hasSize(1).isEqualTo(new FilFile(original).frames());
    Files.writeString(copy, text.substring(0, text.length() - 400));
    assertThatThrownBy(() -> new FilFile(copy)).hasMessageContaining("copy.fil is cut short");
  }

  @Test
  void aPlaneBeamsRotationIsNoThirdDisplacement() throws IOException {
    String active = "*I 18I 41902I 11I 12I 10I 10I 10I 13";
    String increment = "*I 18I 42000" + "I 10".repeat(5) + "I 11";
    String node =
        "*I 16I 3101I 17D 1.000000000000000D+00D 2.000000000000000D+00D 3.000000000000000D+00";
    Path file = Files.writeString(folder.resolve("beam.fil"), active + increment + node);
    assertThat(new FilFile(file).frames().get(0).displacements())
        .containsEntry(7, new Point(1, 2, 0));
  }

  private Settings tenBars() throws IOException {
    String deck = Files.readString(Needs.reference("abaqus/tenbar/TenBarModArea.inp"));
    Settings settings =
        Decks.settings(folder, deck.replaceAll("area\\d\\d", "<area>"))
            .with(ScanSettings.NODES, "nall")
            .with(ScanSettings.MEASURE, ScanSettings.Components.BOTH);
    return Decks.mocked(settings, "for e in sta dat msg fil; do cp TenBarArea.$e job.$e; done")
        .with(
            Job.FILES,
            Stream.of("sta", "dat", "msg", "fil")
                .map(extension -> Needs.reference("abaqus/tenbar/TenBarArea." + extension))
                .toList());
  }

  private Settings replaying(String name) throws IOException {
    String deck = Files.readString(Needs.reference("abaqus/pybaqus/" + name + ".inp"));
    return Decks.mocked(
            Decks.settings(folder, deck.replace("1e05", "<E>")),
            "cp " + name + ".fil job.fil; echo THE ANALYSIS HAS COMPLETED SUCCESSFULLY > job.sta")
        .with(Job.FILES, List.of(Needs.reference("abaqus/pybaqus/" + name + ".fil")));
  }
}
