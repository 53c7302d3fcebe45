package org.palpate.connectors.python;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.api.Draw;
import org.palpate.api.ForwardModel;
import org.palpate.api.Prior;
import org.palpate.api.Settings;
import org.palpate.connectors.Specimens;
import org.palpate.testing.Needs;

@Timeout(180)
@Tag("slow")
class SeedingTest {
  @TempDir Path folder;

  private Settings script(String text) throws IOException {
    return Settings.empty()
        .with(PythonSettings.SCRIPT, Files.writeString(folder.resolve("model.py"), text))
        .with(PythonSettings.INTERPRETER, List.of(Needs.python("numpy")));
  }

  @Test
  void aSolversRandomNumbersDependOnlyOnTheDraw() throws Exception {
    Files.writeString(
        folder.resolve("extra.py"), "import numpy as np\nstate = np.random.RandomState(5)\n");
    Settings settings =
        script(
            """
            import random, numpy as np, extra
            unseeded, seeded, own = np.random.default_rng(), np.random.default_rng(1), random.Random()
            offset = np.random.rand()
            def forward(x, rng):
                return offset + np.array([
                    np.random.rand(), random.random(), rng.random(), unseeded.random(), seeded.random(),
                    own.random(), extra.state.rand(), np.random.default_rng().random()])
            """);
    try (ForwardModel.Solver one = new PythonModel().configure(settings, Specimens.X);
        ForwardModel.Solver other = new PythonModel().configure(settings, Specimens.X)) {
      double[] earlier = solve(one, 1);
      assertThat(solve(one, 2))
          .containsExactly(solve(other, 2))
          .doesNotHaveDuplicates()
          .doesNotContain(earlier);
    }
  }

  @Test
  void aPriorsNamedNumbersNameItsEntries() throws Exception {
    Settings settings = script("def prior(rng): return {'modulus': 3, 'poisson': 0.4}");
    try (Prior.Source source = new PythonPrior().configure(settings)) {
      Draw draw = source.draw(new SplittableRandom(1));
      assertThat(draw.field().spec().channels()).containsExactly("modulus", "poisson");
      assertThat(draw.field().values()).containsExactly(3, 0.4);
    }
  }

  private static double[] solve(ForwardModel.Solver solver, int seed) throws Exception {
    return solver.drawing(new SplittableRandom(seed)).solve(Specimens.draw(1)).values();
  }
}
