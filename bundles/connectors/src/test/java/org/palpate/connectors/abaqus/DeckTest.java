package org.palpate.connectors.abaqus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Draw;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;

/** What is made of a deck before any solver runs. */
class DeckTest {
  @TempDir Path folder;

  @Test
  void splitsTheSectionAndAsksForTheDisplacements() throws Exception {
    assertThat(written(Decks.BAR, Decks.HALVES))
        .containsSubsequence(
            "A bar, <draft>\n",
            "*ELSET, ELSET=PALPATE_3_1\n1\n*Solid Section, ELSET=PALPATE_3_1, MATERIAL=PALPATE_3_1\n1.\n",
            "*ELSET, ELSET=PALPATE_3_2\n2\n",
            "*Material, NAME=PALPATE_3_1\n*Elastic\n2,0.\n*Material, NAME=PALPATE_3_2\n*Elastic\n4,0.\n",
            "*NSET, NSET=PALPATE_NODES\n1,2,3,4,5,6\n*Step",
            "*FILE FORMAT, ASCII\n*NODE FILE, NSET=PALPATE_NODES, GLOBAL=YES, FREQUENCY=99999\nU\n*End Step");
    assertThat(written(Decks.BAR, Decks.cells(2, 7, 7))).containsOnlyOnce("*Material");
  }

  @Test
  void shortenedKeywordsAndParametersMeanTheWholeOnes() throws Exception {
    String whole =
        Decks.BAR.replace(
            "*Solid Section, elset=bar",
            "*Elset, elset=both, generate\n1, 2, 1\n*Solid Section, elset=both");
    String shortened =
        whole
            .replace("*Elset, elset=both, generate", "*Els, el=both,\n gen")
            .replace("*Node, nset", "*Nod, ns")
            .replace("*Element, type=CPE4, elset", "*Elem, ty=CPE4, els")
            .replace("*Solid Section, elset=both, material", "*Solid Sec, els=both, mat")
            .replace("*Material, name", "*Mater, na")
            .replace("*Elastic", "*Elas")
            .replace("*End Step", "*End St");
    assertThat(written(shortened, Decks.HALVES))
        .isEqualToIgnoringCase(written(whole, Decks.HALVES));
  }

  @Test
  void refusesANameThatIsShortForTwo() {
    assertThatThrownBy(
            () ->
                written(
                    Decks.BAR.replace("*Boundary", "*Nset, nset=a, in\n1\n*Boundary"),
                    Decks.HALVES))
        .hasMessageContaining("model.inp, line 18: 'in' could be short for INSTANCE or INTERNAL");
  }

  @Test
  void aPartThatIsUsedTwiceGetsMaterialsInEachInstance() throws Exception {
    String deck =
        Decks.BAR
            .replace("*Node,", "*Part, name=p\n*Node,")
            .replace(
                "*Material",
                """
                *End Part
                *Assembly, name=a
                *Instance, name=one, part=p
                *End Instance
                *Instance, name="Number two", part=p
                2, 0, 0
                *End Instance
                *End Assembly
                *Material\
                """);
    assertThat(written(deck, Decks.cells(4, 1, 2, 3, 1)).replaceAll("PALPATE_\\d+_", "P"))
        .containsSubsequence(
            "*Part, name=p\n*End Part",
            "name=one, part=p\n*Node",
            "*ELSET, ELSET=P2\n2\n*Solid Section, ELSET=P2, MATERIAL=P2\n1.\n*End Instance",
            "part=p\n2,0,0\n*Node",
            "*ELSET, ELSET=P2\n2\n*Solid Section, ELSET=P2, MATERIAL=P1\n1.\n*End Instance",
            "*NSET, NSET=PALPATE_NODES, INSTANCE=\"Number two\"\n1,2,3,4,5,6\n*End Assembly",
            "*Elastic\n1,0.",
            "*Elastic\n2,0.",
            "*Elastic\n3,0.\n*Boundary");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252", "Shift_JIS"})
  void readsADeckHoweverItWasSaved(String charset) throws Exception {
    String expected = written(Decks.BAR, Decks.HALVES);
    Settings settings = Decks.settings(folder, "");
    String saved =
        Decks.BAR
            .replace("type=CPE4, ", "type=CPE4,\n** 5 °C, §2\n\t")
            .replace("<field>", "<FIELD>")
            .replace(", ", " ,\t")
            .replace("*Solid Section", "  *SOLID SECTION")
            .replace("\n", " \r\n");
    String mark = charset.equals("UTF-8") ? "\uFEFF" : "";
    Files.writeString(folder.resolve("model.inp"), mark + saved, Charset.forName(charset));
    assertThat(Decks.written(settings, Decks.HALVES).replace(" ", ""))
        .isEqualToIgnoringCase(expected.replace(" ", ""));
  }

  @Test
  void followsAndListsIncludes() throws Exception {
    String nodes = Decks.BAR.substring(Decks.BAR.indexOf("1, 0, 0"), Decks.BAR.indexOf("*Element"));
    Path inner = Files.createDirectory(folder.resolve("my mesh")).resolve("nodes.txt");
    Files.writeString(inner, nodes);
    Path outer =
        Files.writeString(folder.resolve("my mesh/mesh.inp"), "*Node, nset=all, input=nodes.txt");
    String expected = written(Decks.BAR, Decks.HALVES);
    Settings settings =
        Decks.settings(
            folder,
            Decks.BAR.replace(
                "*Node, nset=all\n" + nodes, "*include, input=\"My Mesh\\Mesh.inp\"\n"));
    assertThat(Decks.written(settings, Decks.HALVES)).isEqualTo(expected);
    assertThat(new AbaqusModel().furtherFiles(settings)).containsExactly(outer, inner);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<centre-x>|-0.5",
        "-<Centre_X>|0.5",
        "<E-centre-x-1.5>|2",
        "<E-sqrt(4) * 2**-1>|2",
        "<-2^2 / (1 + E)>|-1",
        "<-1e-100 / E>|-3.333333333333E-101",
        "<field_1 + E>|5"
      })
  void fillsInArithmetic(String placeholder, String value) throws Exception {
    Draw draw = new Draw(Decks.cells(2, 2).field(), Map.of("centre-x", -0.5, "E", 3.0));
    assertThat(written(Decks.BAR.replace("<field>", placeholder), draw))
        .contains("*Elastic\n" + value + ",0.");
  }

  @Test
  void theDrawOverridesTheDecksOwnParameters() throws Exception {
    String deck = "*Parameter\nE = 1 # kPa\nG = max(E, 2)\n" + Decks.BAR.replace("<field>", "<G>");
    Draw draw = new Draw(Decks.HALVES.field(), Map.of("E", 3.0));
    assertThat(written(deck, draw)).contains("E = 3.0\nG = max(E, 2)\n", "<G>,0.");
  }

  @Test
  void anUnknownParameterIsTheUsersFaultAndAnInfiniteValueTheDraws() {
    Draw draw = new Draw(Decks.HALVES.field(), Map.of("radius", 0.0));
    assertThatThrownBy(() -> written(Decks.BAR.replace("<field>", "<radios>"), draw))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith(
            "line 17: cannot fill in <radios>: 'radios' has no value (known: radius)");
    assertThatThrownBy(() -> written(Decks.BAR.replace("<field>", "<field / radius>"), draw))
        .isInstanceOf(SolveException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5, 1, 1|5, 1, one|line 8: expected a number, but found 'one'",
        "2, 2, 3, 6, 5|2, 2, 3, 9, 5|line 12: there is no node 9",
        "1, 1, 2, 5, 4|1, 1, 2, 5|line 11: a CPE4 element has 4 nodes, not 3",
        "elset=bar, m|elset=rod, m|line 13: there is no element set named rod",
        "material=gel|material=steel|line 17: no section has MATERIAL=gel",
        "<field>|<field *>|line 17: cannot fill in <field *>: it ends too soon",
        "<field>|<field|line 17: a placeholder's < has no >",
        "<field>|<field_2>|line 17: cannot fill in <field_2>",
        "<field>|1|would be the same for every draw",
        "3, 1, 0.5|3, 1, <field>|line 24: <field> differs between elements",
        "*Boundary|*Novel Softening|line 18: Palpate does not know *Novel Softening",
        "*End Step|**|line 21: this *STEP has no *END STEP",
        "*Static|*Dynamic, explicit|line 22: Abaqus/Explicit",
        "*Static|*Frequency|line 22: *Frequency gives no displacements in time",
        "*Heading|*Include, input=model.inp|line 1: model.inp includes itself",
        "*Heading|*Include, input=lost.inp|line 1: there is no file",
        "*Heading|*Part, name=p|line 1: *Part has no *END PART",
        "*Heading|*Ncopy|line 1: Palpate cannot follow *Ncopy",
        "3, 2, 0|3, 9, 0|line 12: element 2 takes its material from the field, but lies outside",
        "CPE4|B21|no solid or shell element at 2 of the scan's 2 pixels"
      })
  void refusesABrokenSetUpAtOnce(String good, String bad, String message) throws Exception {
    Settings settings = Decks.settings(folder, Decks.BAR.replace(good, bad));
    assertThatThrownBy(() -> new AbaqusModel().configure(settings, Decks.HALVES.field().spec()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aMeshMayReachBeyondTheFieldWhenTheStudySaysSo() throws Exception {
    Settings settings = Decks.settings(folder, Decks.BAR).with(FieldSampler.EXTEND, true);
    assertThat(Decks.written(settings, Decks.cells(1, 3, 5, 8)))
        .containsSubsequence("*Elastic\n5,0.", "*Elastic\n8,0.");
  }

  private String written(String deck, Draw draw) throws IOException {
    return Decks.written(Decks.settings(folder, deck), draw);
  }
}
