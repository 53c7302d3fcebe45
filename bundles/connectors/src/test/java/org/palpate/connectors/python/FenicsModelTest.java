package org.palpate.connectors.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.ArrayStack;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel.Solver;
import org.palpate.api.Grid;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.connectors.Specimens;
import org.palpate.formats.Formats;
import org.palpate.testing.Needs;

@Timeout(600)
@Tag("slow")
class FenicsModelTest {
  private static final double LOAD = 0.01;
  private static final FieldSpec X =
      FieldSpec.image(new Grid(56, 56, 1, 1, "cm", Grid.Site.NODES), "kPa", "modulus");

  private static Settings script(String file, String module, int ranks) {
    List<String> interpreter = new ArrayList<>();
    if (ranks > 1) {
      interpreter.addAll(
          List.of(
              Needs.program("mpirun"), "--allow-run-as-root", "--oversubscribe", "-n", "" + ranks));
    }
    interpreter.add(Needs.python(module));
    return Settings.empty()
        .with(PythonSettings.SCRIPT, Needs.checkout(file))
        .with(PythonSettings.INTERPRETER, interpreter);
  }

  @ParameterizedTest
  @CsvSource({
    "inclusion.py, dolfin, 1",
    "inclusion.py, dolfin, 2",
    "inclusion_dolfinx.py, dolfinx, 1",
    "inclusion_dolfinx.py, dolfinx, 2"
  })
  void theExamplesMatchTheReference(String file, String module, int ranks) throws Exception {
    Settings settings =
        script("examples/fenics/" + file, module, ranks)
            .with(PythonSettings.ARGUMENTS, Map.of("compression", LOAD));
    try (ArrayStack truth = new Formats().open(Needs.reference("inclusion/truth.npy"), null);
        ArrayStack clean = new Formats().open(Needs.reference("inclusion/clean.npy"), null);
        Solver solver = new FenicsModel().configure(settings, X)) {
      for (int i = 0; i < (ranks == 1 ? truth.count() : 2); i++) {
        Field y = solver.solve(new Draw(Field.of(X, truth.get(i).values())));
        assertThat(y.values()).containsExactly(clean.get(i).values(), within(1e-5 * LOAD));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dolfin", "dolfinx"})
  void pixelsCarryPolynomialsOverAMeshThatDoesNotMatch(String module) throws Exception {
    Settings settings =
        script("bundles/connectors/src/test/python/pixels.py", module, 2)
            .with(PythonSolver.FUNCTION, module + "_errors");
    try (Solver solver = new FenicsModel().configure(settings, X)) {
      assertThat(solver.solve(new Draw(Field.generate(X, i -> 0))).values())
          .containsExactly(new double[5], within(1e-10));
    }
  }

  @Test
  void twoWorkersCompileIntoOneEmptyCache(@TempDir Path cache) throws Exception {
    Settings settings =
        script("examples/fenics/inclusion_dolfinx.py", "dolfinx", 1)
            .with(PythonSettings.ARGUMENTS, Map.of("compression", LOAD))
            .with(
                PythonSettings.INTERPRETER,
                List.of("env", "XDG_CACHE_HOME=" + cache, Needs.python("dolfinx")))
            .inFolder(cache);
    // With so little patience, FFCx alone fails whenever it finds another compiler at work.
    Files.writeString(cache.resolve("dolfinx_jit_parameters.json"), "{\"timeout\": 1}");
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try (Solver one = new FenicsModel().configure(settings, Specimens.X);
        Solver other = new FenicsModel().configure(settings, Specimens.X)) {
      for (Future<Field> y :
          threads.<Field>invokeAll(
              List.of(() -> one.solve(Specimens.draw(1)), () -> other.solve(Specimens.draw(1))))) {
        assertThat(y.get().get(0)).isCloseTo(-LOAD, within(1e-12));
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void aFailureOnOneRankReachesTheUser(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("ranks.py"),
            """
        from mpi4py import MPI
        def forward(field):
            world = MPI.COMM_WORLD
            if world.rank == 1 and field[0, 0] == 1: raise ValueError('while rank 0 waits')
            total = world.reduce(field)
            if world.rank == 1 and field[0, 0] == 2: raise ValueError('at the end')
            return total
        """);
    try (Solver solver =
        new PythonModel().configure(script(file.toString(), "mpi4py", 2), Specimens.X)) {
      assertThatThrownBy(() -> solver.solve(Specimens.draw(2)))
          .isInstanceOf(SolveException.class)
          .hasMessageStartingWith("ValueError: at the end");
      assertThat(solver.solve(Specimens.draw(0)).values()).containsExactly(0, 4, 6, 8, 10, 12);
      assertThatThrownBy(() -> solver.solve(Specimens.draw(1)))
          .isInstanceOf(SolveException.class)
          .hasMessageContaining("ValueError: while rank 0 waits");
    }
  }
}
