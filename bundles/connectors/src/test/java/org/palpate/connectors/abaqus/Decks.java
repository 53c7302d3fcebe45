package org.palpate.connectors.abaqus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Grid;
import org.palpate.api.Settings;
import org.palpate.testing.Needs;

/** Decks, draws and a stand-in for Abaqus. */
final class Decks {
  /** A 2 × 1 bar of two quads, pulled along x by a stress of 1. */
  static final String BAR =
      """
      *Heading
      A bar, <draft>
      *Node, nset=all
      1, 0, 0
      2, 1, 0
      3, 2, 0
      4, 0, 1
      5, 1, 1
      6, 2, 1
      *Element, type=CPE4, elset=bar
      1, 1, 2, 5, 4
      2, 2, 3, 6, 5
      *Solid Section, elset=bar, material=gel
      1.
      *Material, name=gel
      *Elastic
      <field>, 0.
      *Boundary
      1, 1, 2
      4, 1, 1
      *Step, name=pull
      *Static
      *Cload
      3, 1, 0.5
      6, 1, 0.5
      *End Step
      """;

  /** A modulus of 2 in the bar's left half, and 4 in its right. */
  static final Draw HALVES = cells(2, 2, 4);

  private Decks() {}

  /** One row of cells, of this width and a height of 1. */
  static Draw cells(double width, double... values) {
    Grid grid = new Grid(1, values.length, width, 1, "mm", Grid.Site.CELLS);
    return new Draw(Field.of(FieldSpec.image(grid, "kPa", "modulus"), values));
  }

  static Draw number(String name, double value) {
    return new Draw(Field.of(FieldSpec.vector(List.of(name), ""), value));
  }

  static Settings settings(Path folder, String deck) throws IOException {
    return Settings.empty()
        .inFolder(folder)
        .with(AbaqusModel.DECK, Files.writeString(folder.resolve("model.inp"), deck))
        .with(ScanSettings.MEASURE, ScanSettings.Components.HORIZONTAL);
  }

  static Settings ccx(Settings settings) {
    Needs.program("ccx");
    return settings.with(Dialect.SETTING, Dialect.CCX);
  }

  /** With a shell script in the place of Abaqus; the script finds the test's folder in HERE. */
  static Settings mocked(Settings settings, String script) throws IOException {
    Path file = settings.folder().resolve("abaqus.sh");
    Files.writeString(file, "HERE=$(dirname \"$0\")\n" + script + "\n");
    return settings.with(Job.COMMAND, List.of(Needs.program("sh"), file.toString()));
  }

  static Field solve(Settings settings, Draw draw) throws IOException, InterruptedException {
    try (ForwardModel.Solver solver = new AbaqusModel().configure(settings, draw.field().spec())) {
      return solver.solve(draw);
    }
  }

  /** The deck that the solver would be given. */
  static String written(Settings settings, Draw draw) {
    Path deck = settings.get(AbaqusModel.DECK);
    List<Card> cards = Parts.inlined(new DeckReader(deck).cards());
    return new JobDeck(settings, draw.field().spec(), cards, new Steps(settings, deck, cards))
        .write(draw.field(), new Placeholders(draw, cards));
  }
}
