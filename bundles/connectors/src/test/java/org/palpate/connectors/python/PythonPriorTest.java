package org.palpate.connectors.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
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
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.ForwardModel;
import org.palpate.api.Grid;
import org.palpate.api.GridSettings;
import org.palpate.api.InputException;
import org.palpate.api.Prior.Source;
import org.palpate.api.Settings;
import org.palpate.testing.Needs;

@Timeout(180)
@Tag("slow")
class PythonPriorTest {
  @TempDir Path folder;

  private Settings script(Path file) {
    return Settings.empty()
        .with(PythonSettings.SCRIPT, file)
        .with(PythonSettings.INTERPRETER, List.of(Needs.python("numpy")));
  }

  private Settings script(String text) throws IOException {
    return script(Files.writeString(folder.resolve("prior.py"), text));
  }

  @Test
  void aDrawDependsOnlyOnItsGenerator() throws Exception {
    Settings settings =
        script(
            """
        import random, numpy as np
        def prior(generator):
            return [generator.random(), np.random.rand(), random.random()], {'z': 1, 'a': np.float32(2)}
        """);
    try (Source one = new PythonPrior().configure(settings);
        Source other = new PythonPrior().configure(settings)) {
      double[] earlier = one.draw(new SplittableRandom(1)).field().values();
      Draw draw = one.draw(new SplittableRandom(2));
      assertThat(draw.field().values())
          .containsExactly(other.draw(new SplittableRandom(2)).field().values())
          .doesNotHaveDuplicates()
          .doesNotContain(earlier);
      assertThat(draw.parameters()).containsExactly(Map.entry("z", 1.0), Map.entry("a", 2.0));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          def prior(rng): return 1 // 0            | ZeroDivisionError
          def prior(rng, grid): pass               | must give rows and columns
          def prior(rng): return 1, {'a': 'big'}   | the parameter 'a' is not a number
          """)
  void aFailureStopsTheStage(String text, String message) throws Exception {
    try (Source source = new PythonPrior().configure(script(text))) {
      assertThatThrownBy(() -> source.draw(new SplittableRandom(1)))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("prior.py", message);
    }
  }

  @Test
  void theExampleLayersAddUpLikeSpringsInSeries() throws Exception {
    Settings settings =
        script(Needs.checkout("examples/python/layers.py"))
            .with(GridSettings.ROWS, 10)
            .with(GridSettings.COLUMNS, 4)
            .with(GridSettings.WIDTH, 8.0)
            .with(GridSettings.HEIGHT, 5.0)
            .with(GridSettings.AT, Grid.Site.CELLS)
            .with(PythonSettings.ARGUMENTS, Map.of("pressure", 0.1));
    try (Source source = new PythonPrior().configure(settings)) {
      Draw draw = source.draw(new SplittableRandom(1));
      assertThat(draw.field().spec().grid()).isEqualTo(new Grid(10, 4, 8, 5, "", Grid.Site.CELLS));
      assertThat(draw.field().get(0, 9, 0)).isEqualTo(draw.parameters().get("bottom"));
      try (ForwardModel.Solver solver =
          new PythonModel().configure(settings, draw.field().spec())) {
        Field uniform = Field.generate(draw.field().spec(), i -> 2);
        assertThat(solver.solve(new Draw(uniform)).get(0))
            .isCloseTo(-0.1 / 2 * 4.75, within(1e-12));
      }
    }
  }
}
