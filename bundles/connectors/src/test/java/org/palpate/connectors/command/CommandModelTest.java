package org.palpate.connectors.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.palpate.connectors.Specimens.X;
import static org.palpate.connectors.Specimens.draw;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSettings;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel.Solver;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.connectors.process.ProcessSettings;
import org.palpate.formats.Formats;
import org.palpate.testing.Needs;

@Timeout(120)
@Tag("slow")
class CommandModelTest {
  private final CommandModel model = new CommandModel(new Formats());
  @TempDir Path folder;

  private Settings command(String... words) {
    Needs.program("sh");
    return Settings.empty().inFolder(folder).with(CommandModel.COMMAND, List.of(words));
  }

  private Field solve(Settings settings) throws Exception {
    try (Solver solver = model.configure(settings, X)) {
      return solver.solve(draw(1));
    }
  }

  @Test
  void passesFilesInAndOut() throws Exception {
    Field y = solve(command("cp", "{input}", "{output}").with(FieldSettings.UNIT, "mm"));
    assertThat(y.values()).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(y.spec()).isEqualTo(FieldSpec.image(X.requireGrid(), "mm", "measurement"));
  }

  @Test
  void eachDrawHasItsOwnSeed() throws Exception {
    Settings settings =
        command("sh", "-c", "echo {seed} $PALPATE_SEED > out.txt")
            .with(CommandModel.OUTPUT, "out.txt");
    try (Solver solver = model.configure(settings, X)) {
      double[] seeds = solver.drawing(new SplittableRandom(1)).solve(draw(1)).values();
      assertThat(seeds).containsExactly(seeds[0], seeds[0]);
      assertThat(solver.drawing(new SplittableRandom(1)).solve(draw(2)).values()).isEqualTo(seeds);
      assertThat(solver.drawing(new SplittableRandom(2)).solve(draw(1)).values())
          .doesNotContain(seeds);
    }
  }

  @Test
  void findsTheStudysFilesAndCountsThem() throws Exception {
    Path program =
        Files.writeString(
            folder.resolve("my solver"),
            """
        #!/bin/sh
        echo "$2 $3" > "$4"
        echo $(cat "${1#*=}" table.dat) >> "$4"
        """);
    assertThat(program.toFile().setExecutable(true)).isTrue();
    Path mesh = Files.writeString(folder.resolve("a.msh"), "7\n");
    Path table = Files.writeString(folder.resolve("table.dat"), "8\n");
    Path trial = Files.writeString(folder.resolve("out.txt"), "left from a trial");
    Settings settings =
        command(
                "./my solver",
                "--mesh=a.msh",
                "{parameters.radius}",
                "{parameters.count}",
                "out.txt")
            .with(CommandModel.OUTPUT, "out.txt")
            .with(CommandModel.FILES, List.of(table));
    assertThat(solve(settings).values()).containsExactly(0.25, 3, 7, 8);
    assertThat(model.furtherFiles(settings)).containsExactly(program, mesh);
    assertThat(trial).hasContent("left from a trial");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exit 7                  | sh ended with exit status 7
          true                    | sh ended without writing measurement.npy
          echo oh no > "$0"       | sh wrote an unreadable result
          sleep 600               | sh did not finish within the timeout
          """)
  void aFailureKeepsItsEvidence(String script, String message) {
    Settings settings =
        command("sh", "-c", "echo started; " + script, "{output}")
            .with(ProcessSettings.TIMEOUT, script.startsWith("sleep") ? 1.0 : 60);
    assertThatThrownBy(() -> solve(settings))
        .hasMessageStartingWith(message)
        .isInstanceOfSatisfying(
            SolveException.class,
            e -> {
              assertThat(e.log()).startsWith("started\n");
              assertThat(e.files()).containsKey("field.npy");
              assertThat(new String(e.files().get("parameters.json"), UTF_8))
                  .isEqualTo("{\"radius\":0.25,\"count\":3.0}");
            });
  }

  @Test
  void refusesSettingsThatCannotWork() {
    Map.of(
            command("./absent"), "command names the program './absent'",
            command("echo", "{parameters.radios}"), "the draw has only radius, count",
            command("true").with(CommandModel.OUTPUT, "../y.npy"),
                "output must be a file name within",
            command("true").with(CommandModel.INPUT, "field.docx"), "input cannot be written")
        .forEach(
            (settings, message) ->
                assertThatThrownBy(() -> solve(settings))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void theExampleAddsUpSpringsInSeries() throws Exception {
    Settings settings =
        command(
                Needs.program("awk"),
                "-v",
                "pressure=6",
                "-v",
                "height=4",
                "-v",
                "output={output}",
                "-f",
                "springs.awk",
                "{input}")
            .inFolder(Needs.checkout("examples/command"))
            .with(CommandModel.INPUT, "modulus.txt")
            .with(CommandModel.OUTPUT, "displacement.txt");
    // One spring of length 4 in each column, whose compliance is the mean of its two ends'.
    assertThat(solve(settings).values())
        .containsExactly(new double[] {-15, -8.4, -6, 0, 0, 0}, within(1e-9));
  }
}
