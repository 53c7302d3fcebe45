package org.palpate.connectors.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.palpate.connectors.Specimens.X;
import static org.palpate.connectors.Specimens.draw;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.ForwardModel.Solver;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.connectors.process.ProcessSettings;
import org.palpate.connectors.process.Processes;
import org.palpate.testing.Needs;

@Timeout(180)
@Tag("slow")
class PythonModelTest {
  @TempDir Path folder;
  private static String python;

  @BeforeAll
  static void findPython() {
    python = Needs.python("numpy");
  }

  private Settings script(String text) throws IOException {
    return Settings.empty()
        .inFolder(folder)
        .with(PythonSettings.SCRIPT, Files.writeString(folder.resolve("my model.py"), text))
        .with(PythonSettings.INTERPRETER, List.of(python));
  }

  private static Field solveOnce(Settings settings) throws Exception {
    try (Solver solver = new PythonModel().configure(settings, X)) {
      return solver.solve(draw(1));
    }
  }

  @Test
  void theSimplestFunctionNeedsOnlyItsScript() throws Exception {
    Needs.require(python.equals("/usr/bin/python3"), "NumPy in the system's Python");
    Path script = Files.writeString(folder.resolve("m.py"), "def forward(mu): return 2 * mu[::-1]");
    Field y = solveOnce(Settings.empty().with(PythonSettings.SCRIPT, script));
    assertThat(y.values()).containsExactly(8, 10, 12, 2, 4, 6);
    assertThat(y.spec().grid()).isEqualTo(X.grid());
  }

  @Test
  void handsOverWhatIsAskedFor() throws Exception {
    Files.writeString(folder.resolve("beside.py"), "ANSWER = 42");
    Files.writeString(folder.resolve("socket.py"), "raise Exception('shadowed')");
    Files.writeString(folder.resolve("data.txt"), "7");
    Settings settings =
        script(
                """
        from beside import ANSWER
        def solve(parameters, grid, unused=0, *, arguments):
            x, y = grid.coordinates()
            return [parameters['radius'], x[0, 1], y[0, 1], arguments['µ'].pop(), ANSWER,
                    float(open('data.txt').read())]
        """)
            .with(PythonSolver.FUNCTION, "solve")
            .with(PythonSettings.ARGUMENTS, Map.of("µ", List.of(1, 9)));
    try (Solver solver = new PythonModel().configure(settings, X)) {
      for (int call = 0; call < 2; call++) {
        assertThat(solver.solve(draw(1)).values()).containsExactly(0.25, 3, 4, 9, 42, 7);
      }
    }
    assertThat(folder.resolve("__pycache__")).doesNotExist();
  }

  @Test
  void complexNumbersBecomeTwoChannels() throws Exception {
    Field y = solveOnce(script("def forward(field): return field[:1] * (1 - 2j)"));
    assertThat(y.spec().channels()).containsExactly("Re measurement", "Im measurement");
    assertThat(y.values()).containsExactly(1, 2, 3, -2, -4, -6);
  }

  @Test
  void aFaultCostsOneDraw() throws Exception {
    Settings settings =
        script(
            """
        import ctypes, os, sys, time
        def forward(field):
            case = field[0, 0]
            print('working on', case)
            if case == 1: return 1 // 0
            if case == 2: sys.exit(3)
            if case == 3: return None
            if case == 4: return {'u': field}
            if case == 5: return field[None, None]
            if case == 6: ctypes.string_at(0)
            return os.getpid()
        """);
    try (Solver solver = new PythonModel().configure(settings, X)) {
      double first = solver.solve(draw(0)).get(0);
      assertThatThrownBy(() -> solver.solve(draw(1)))
          .hasMessageStartingWith("ZeroDivisionError")
          .hasMessageContaining("my model.py\", line 5")
          .hasMessageNotContaining("_worker")
          .isInstanceOfSatisfying(
              SolveException.class, e -> assertThat(e.log()).contains("working on 1.0"));
      List<String> causes =
          List.of("SystemExit: 3", "returned None", "returned a dict", "wrong shape");
      for (int i = 0; i < causes.size(); i++) {
        Draw draw = draw(2 + i);
        assertThatThrownBy(() -> solver.solve(draw))
            .isInstanceOf(SolveException.class)
            .hasMessageContaining(causes.get(i));
      }
      assertThat(solver.solve(draw(0)).get(0)).isEqualTo(first);

      Files.writeString(folder.resolve("my model.py"), "an edit that no interpreter may see");
      assertThatThrownBy(() -> solver.solve(draw(6)))
          .isInstanceOf(SolveException.class)
          .hasMessageContaining("segmentation fault")
          .hasMessageContaining("line 10 in forward");
      assertThat(solver.solve(draw(0)).get(0)).isNotEqualTo(first);
    }
  }

  @Test
  void aHungInterpreterIsReplaced() throws Exception {
    Processes.needLinux();
    Settings settings =
        script(
                """
        import os, subprocess
        def forward(field):
            if field[0, 0]:
                child = subprocess.Popen(['sleep', '600'])
                print(os.getpid(), child.pid)
                child.wait()
            return 5
        """)
            .with(ProcessSettings.TIMEOUT, 1.5);
    try (Solver solver = new PythonModel().configure(settings, X)) {
      assertThatThrownBy(() -> solver.solve(draw(1)))
          .hasMessageStartingWith("Python did not finish within the timeout of 1.5 s")
          .isInstanceOfSatisfying(
              SolveException.class,
              e ->
                  assertThat(e.log().lines().findFirst().orElseThrow().split(" ", -1))
                      .hasSize(2)
                      .noneMatch(Processes::runs));
      assertThat(solver.solve(draw(0)).values()).containsExactly(5);
    }
  }

  @Test
  void runsJobsSideBySideAndCancelsThem() throws Exception {
    Processes.needLinux();
    Path started = Files.createDirectory(folder.resolve("started"));
    Settings settings =
        script(
                """
        import os, time
        def forward(field):
            os.symlink(os.environ['TMPDIR'], f'started/{os.getpid()}')
            time.sleep(600)
        """)
            .with(ProcessSettings.JOBS, 2);
    ExecutorService threads = Executors.newCachedThreadPool();
    try (Solver solver = new PythonModel().configure(settings, X)) {
      List<Future<Field>> calls =
          IntStream.range(0, 3).mapToObj(i -> threads.submit(() -> solver.solve(draw(i)))).toList();
      Processes.await(() -> started.toFile().list().length == 2);
      threads.shutdownNow();
      for (Future<Field> call : calls) {
        assertThatThrownBy(call::get).hasCauseInstanceOf(InterruptedException.class);
      }
      assertThat(started.toFile().list()).hasSize(2).noneMatch(Processes::runs);
      assertThat(started.toFile().listFiles()).noneMatch(scratch -> scratch.exists());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Like conda run: no standard input, and the output only at the end.
        "out=$(\"$@\" 2>&1 </dev/null); echo \"$out\"",
        // Like a container that talks all the while, and from which the socket is out of reach.
        "rm \"$TMPDIR/link\"; echo \"$@\"; (while printf 'noise'; do sleep 0.01; done) & cat | \"$@\"; kill $!"
      })
  void nothingPrintedDisturbsTheProtocol(String wrapper) throws Exception {
    Settings settings =
        script(
                """
        import ctypes, os, sys, numpy as np
        print('importing', end='')
        def forward(field):
            os.write(1, bytes(range(256)) * 500)
            ctypes.CDLL(None).puts(b'from C')
            assert sys.stdin.read() == '' and field[0, 0] > 0, 'negative'
            return np.arange(90000.0).reshape(300, 300) / field[0, 0]
        """)
            .with(PythonSettings.INTERPRETER, List.of("sh", "-c", wrapper, "wrapper", python));
    try (Solver solver = new PythonModel().configure(settings, X)) {
      assertThatThrownBy(() -> solver.solve(draw(-1)))
          .hasMessageStartingWith("AssertionError: negative");
      for (double divisor : new double[] {3, 7}) {
        assertThat(solver.solve(draw(divisor)).values())
            .isEqualTo(IntStream.range(0, 90000).mapToDouble(i -> i / divisor).toArray());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          def forward(field) return 1      | SyntaxError
          import no_such_module            | No module named 'no_such_module'
          def solve(field): pass           | no function 'forward'; it defines solve
          def forward(field, load): pass   | asks for 'load', but Palpate offers only field, parameters
          import os; os._exit(4)           | exit status 4
          """)
  void aBrokenScriptIsTheUsersInput(String text, String message) {
    assertThatThrownBy(() -> solveOnce(script(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("my model.py", message);
  }

  @Test
  void aBrokenInterpreterIsTheUsersInput() throws Exception {
    Settings settings = script("def forward(field): return field");
    Map.of(
            List.of("no-such-python"), "interpreter names the program 'no-such-python'",
            List.of(python, "-I", "-S"), "cannot import numpy",
            List.of("sh", "-c", "echo no such environment; exit 1"), "no such environment")
        .forEach(
            (interpreter, message) ->
                assertThatThrownBy(
                        () -> solveOnce(settings.with(PythonSettings.INTERPRETER, interpreter)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
    assertThatThrownBy(() -> InterpreterSearch.find(List.of("no_such_module"), Set.of(), folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no Python with numpy and no_such_module");
  }
}
