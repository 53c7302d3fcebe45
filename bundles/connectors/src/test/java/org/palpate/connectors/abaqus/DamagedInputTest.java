package org.palpate.connectors.abaqus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.testing.Mutations;
import org.palpate.testing.Needs;

@Tag("slow")
class DamagedInputTest {
  @TempDir Path folder;

  @Test
  void decks() throws Exception {
    Settings settings = Decks.settings(folder, Decks.BAR);
    Mutations.survive(
        Decks.BAR.getBytes(ISO_8859_1),
        1500,
        bytes -> {
          Files.write(settings.get(AbaqusModel.DECK), bytes);
          Decks.written(settings, Decks.HALVES);
        },
        InputException.class,
        SolveException.class);
  }

  @Test
  void expressions() throws Exception {
    Mutations.survive(
        "-(a + 2.5e-1) ** 2 / sqrt(a * 3)".getBytes(ISO_8859_1),
        3000,
        bytes ->
            Expression.evaluate(
                new String(bytes, ISO_8859_1),
                name -> name.equals("a") ? OptionalDouble.of(2) : OptionalDouble.empty()),
        Expression.Fault.class);
  }

  @Test
  void filFiles() throws Exception {
    Mutations.survive(
        Files.readAllBytes(Needs.reference("abaqus/pybaqus/quad_CPS4.fil")),
        1500,
        bytes -> new FilFile(Files.write(folder.resolve("job.fil"), bytes)).frames(),
        SolveException.class);
  }

  @Test
  void datFiles() throws Exception {
    Mutations.survive(
        Files.readAllBytes(Needs.reference("abaqus/tenbar/TenBarArea.dat")),
        1500,
        bytes -> {
          if (new DatFile(Files.write(folder.resolve("job.dat"), bytes), Dialect.ABAQUS)
              .frames()
              .isEmpty()) {
            throw new SolveException("no results");
          }
        },
        SolveException.class);
  }
}
