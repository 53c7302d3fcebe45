package org.palpate.connectors.abaqus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.palpate.api.Settings;
import org.palpate.testing.Needs;

/** Each way in which Abaqus lets the bar be written gives its closed form in CalculiX. */
@Tag("slow")
class SyntaxRulesTest {
  // The displacements at the centres of the two halves, under a stress of 1.
  private static final double[] STRETCHED = {0.25, 0.625};
  private static final String LOADS = "*Cload\n3, 1, 0.5\n6, 1, 0.5\n";
  private static final String SECTION = "*Solid Section, elset=bar";

  @TempDir Path folder;

  /** The bar with each text replaced by the one after it. */
  record Spelling(String name, List<String> edits) {
    Spelling(String name, String... edits) {
      this(name, List.of(edits));
    }

    String deck() {
      String deck = Decks.BAR;
      for (int i = 0; i < edits.size(); i += 2) {
        assertThat(deck).contains(edits.get(i));
        deck = deck.replace(edits.get(i), edits.get(i + 1));
      }
      return deck;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Spelling> spellings() {
    return Stream.of(
        new Spelling("a shortened load", LOADS, "*Dlo\n2, P2, -1.\n"),
        new Spelling(
            "a shortened choice",
            "*Step, name=pull",
            "*Step\n*Static\n*Cload\n2, 1, 9.\n*End Step\n*Step, nlg=n",
            LOADS,
            LOADS.replace("*Cload", "*Cload, o=n")),
        new Spelling(
            "a shortened constraint and amplitude",
            "*Boundary",
            "*Equ\n2\n3, 1, 1., 6, 1, -1.\n*Ampl, na=half\n0., 0., 1., 0.5\n*Bound",
            LOADS,
            "*Clo, amp=half\n6, 1, 2.\n"),
        new Spelling(
            "names that differ by a quoted blank",
            SECTION,
            "*Nset, nset=\"End A\"\n3, 6\n*Nset, nset=End A\n2, 5\n" + SECTION,
            LOADS,
            "*Cload\n\"end a\", 1, 0.5\n"),
        new Spelling(
            "quoted names with a comma, or of digits",
            SECTION,
            "*Nset, nset=\"a, b=c\"\n3\n*Nset, nset=\"2\"\n6\n" + SECTION,
            LOADS,
            "*Cload\n\"a, b=c\", 1, 0.5\n\"2\", 1, 0.5\n"),
        new Spelling(
            "a number in a list where a set has that name",
            SECTION,
            "*Nset, nset=3\n2\n*Nset, nset=end\n3, 6\n" + SECTION,
            LOADS,
            "*Cload\nend, 1, 0.5\n"),
        new Spelling(
            "a continued keyword line",
            SECTION,
            "*Elset, elset=both,\n** A comment.\n ge\n1, 2, 1,\n*Solid Section,\nelset=both"),
        new Spelling(
            "a comma before the first data line",
            SECTION,
            "*Nset, nset=a,\n3,\n*Nset, nset=end,\na, 6\n" + SECTION,
            LOADS,
            "*Cload,\nend, 1, 0.5\n"),
        new Spelling(
            "sets of sets, which take the members of the moment",
            SECTION,
            "*Nset, nset=a\n3\n*Nset, nset=end\n A,,6,\n*Nset, nset=a\n2\n" + SECTION,
            LOADS,
            "*Cload\nE N D, 1, 0.5\n"),
        new Spelling(
            "Fortran's numbers and empty fields",
            "1, 0, 0\n2, 1, 0\n3, 2, 0\n4, 0, 1",
            "1\n2, .1D+1\n+3, 20.-1, ,\n\n4,, 1. E0"),
        new Spelling(
            "nodes filled in between unsorted sets",
            "1, 0, 0\n2, 1, 0\n3, 2, 0\n4, 0, 1\n5, 1, 1\n6, 2, 1",
            "1, 0, 0\n6, 2, 0\n4, 0, 1\n3, 2, 1\n*Nset, nset=l\n4, 1\n"
                + "*Nset, nset=r, unsorted\n6, 3\n*Nfill\nl, r, 2, 1",
            "2, 2, 3, 6, 5",
            "2, 2, 6, 3, 5"),
        new Spelling(
            "a rotation with empty fields",
            "*Node, nset=all\n1, 0, 0\n2, 1, 0\n3, 2, 0\n4, 0, 1\n5, 1, 1\n6, 2, 1",
            "*Part, name=p\n*Node\n1, 0, 0\n2, 0, -1\n3, 0, -2\n4, 1, 0\n5, 1, -1\n6, 1, -2",
            "*Material",
            "*End Part\n*Assembly\n*Instance, name=i, part=p\n,,\n,,,,,1.,90.\n*End Instance\n"
                + "*End Assembly\n*Material",
            "1, 1, 2\n4, 1, 1",
            "i.1, 1, 2\nI.4, 1, 1",
            LOADS,
            "*Cload\ni.3, 1, 0.5\n\"i\".6, 1, 0.5\n"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void theBarStretchesAlike(Spelling spelling) throws Exception {
    Settings settings = Decks.ccx(Decks.settings(folder, spelling.deck()));
    assertThat(Decks.solve(settings, Decks.HALVES).values())
        .containsExactly(STRETCHED, within(1e-6));
  }

  @Test
  void aSwitchOnAContinuedLineIsNoDataLine() throws Exception {
    String deck = Decks.BAR.replace("*Elastic", "*Hyperel,\n neo");
    assertThat(Decks.written(Decks.settings(folder, deck), Decks.HALVES))
        .contains("*HYPERELASTIC, NEO HOOKE\n2,0.");
  }

  @Test
  void aShortContinuedLineOfAnotherKindOfElementIsNoNewElement() throws Exception {
    String joint = "*Element, type=COH2D4\n9, 4, 5,\n2, 1\n10, 5, 6, 3, 2,\n11, 1, 2, 5, 4\n";
    Path deck =
        Files.writeString(folder.resolve("a.inp"), Decks.BAR.replace(SECTION, joint + SECTION));
    Mesh mesh = MeshReader.read(new DeckReader(deck).cards());
    assertThat(mesh.elements.keySet()).extracting(Label::number).containsExactly(1, 2, 9, 10, 11);
    assertThat(mesh.elements.get(new Label("", 2)).type()).isEqualTo("CPE4");
  }

  @Test
  void aWholeNameIsNotTakenForTheStartOfAnother() throws Exception {
    String cards = "*Contact\n*Distributing\n*Hyperelastic, n=2\n*Visco\n*Submodel, input=a.frd\n";
    Path deck = Files.writeString(folder.resolve("a.inp"), cards);
    assertThat(new DeckReader(deck).cards())
        .extracting(card -> card.line().text())
        .containsExactlyElementsOf(cards.lines().toList());
  }

  @Test
  void aStudyNamesAQuotedSetAsItIsWritten() throws Exception {
    String sets = "*Nset, nset=EndA\n2\n*Nset, nset=\"End A\"\n3\n*Boundary";
    Settings settings = Decks.ccx(Decks.settings(folder, Decks.BAR.replace("*Boundary", sets)));
    assertThat(Decks.solve(settings.with(ScanSettings.NODES, "end a"), Decks.HALVES).values())
        .containsExactly(new double[] {0.75}, within(1e-6));
    assertThat(Decks.solve(settings.with(ScanSettings.NODES, "enda"), Decks.HALVES).values())
        .containsExactly(new double[] {0.5}, within(1e-6));
  }

  @Test
  void aMemberOfAnUnknownInstanceIsRefused() {
    String deck = Decks.BAR.replace("*Boundary", "*Nset, nset=a\nPrat-1.3\n*Boundary");
    assertThatThrownBy(() -> Decks.written(Decks.settings(folder, deck), Decks.HALVES))
        .hasMessageContaining(
            "line 19: 'Prat-1.3' is no number, no set and nothing of an instance");
  }

  @Test
  void whatCalculixIgnoresIsNamed() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("job.inp"),
        Decks.BAR
            .replace("<field>", "2")
            .replace("*Static", "*Static, stabilize\n*Output, field\n*Inertia Relief\n1"));
    List<String> command = List.of(Needs.program("ccx"), "-i", "job");
    Path log = folder.resolve("log");
    new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectOutput(log.toFile())
        .start()
        .waitFor();
    assertThat(IgnoredCards.in(Files.readString(log)))
        .containsExactly("*INERTIARELIEF", "STABILIZE of *STATIC");
  }
}
