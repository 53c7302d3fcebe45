package org.palpate.connectors.abaqus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.connectors.process.ProcessSettings;

/** How jobs are run and judged, with a script in the place of Abaqus. */
class JobTest {
  private static final String TABLES =
      """
                              S T E P       1     S T A T I C   A N A L Y S I S
         THE FOLLOWING TABLE IS PRINTED FOR NODES BELONGING TO NODE SET PALPATE_NODES
             NODE FOOT-  U1             U2
                  NOTE
               2      5.0000000E-01  0.0000000E+00
               3  RB  7.5000000E-01  1.0000000-100
      1
         2 layers                                 STEP    1  INCREMENT    1
             NODE FOOT-  U1             U2
                  NOTE
               5      5.0000000E-01  0.0000000E+00
               6      7.5000000E-01  0.0000000E+00
       MAXIMUM         0.7500       0.000
       AT NODE                 3           1
      """;
  private static final String SUCCEED =
      "cp \"$HERE/tables\" job.dat; echo THE ANALYSIS HAS COMPLETED SUCCESSFULLY > job.sta\n";

  @TempDir Path folder;

  @BeforeEach
  void writeTables() throws IOException {
    Files.writeString(folder.resolve("tables"), TABLES);
  }

  @Test
  void theStatusFileDecidesAndTheFolderGoes() throws Exception {
    Settings settings =
        mocked(SUCCEED + "echo \"$@\" > \"$HERE/arguments\"; pwd > \"$HERE/where\"; exit 1")
            .with(Job.ARGUMENTS, List.of("cpus=2"));
    assertThat(Decks.solve(settings, Decks.HALVES).values())
        .containsExactly(new double[] {0.25, 0.625}, within(1e-9));
    assertThat(folder.resolve("arguments"))
        .hasContent("job=job input=job.inp interactive ask_delete=OFF cpus=2");
    assertThat(Path.of(Files.readString(folder.resolve("where")).strip())).doesNotExist();
  }

  @Test
  void aFailedJobTellsItsErrorsThoughItExitsWithZero() throws Exception {
    Settings settings =
        mocked(
            """
            cp "$HERE/tables" job.dat
            echo THE ANALYSIS HAS NOT BEEN COMPLETED > job.sta
            printf ' ***ERROR: TOO MANY ATTEMPTS\\n   FOR THIS INCREMENT\\n\\n SUMMARY\\n' > job.msg
            """);
    assertThatThrownBy(() -> Decks.solve(settings, Decks.HALVES))
        .hasMessage(
            "Abaqus did not complete the analysis: ***ERROR: TOO MANY ATTEMPTS FOR THIS INCREMENT")
        .isInstanceOfSatisfying(
            SolveException.class, e -> assertThat(e.files()).containsKeys("job.inp", "job.msg"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "*************"})
  void aDisplacementThatIsNoNumberCostsTheDraw(String value) throws Exception {
    Files.writeString(folder.resolve("tables"), TABLES.replace("7.5000000E-01", value));
    assertThatThrownBy(() -> Decks.solve(mocked(SUCCEED), Decks.HALVES))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("node 3");
  }

  @Test
  void aDatWithInstancesIsReadThroughItsMap() throws Exception {
    String deck =
        Decks.BAR
            .replace(
                "*Node,",
                "*Part, name=p\n*End Part\n*Assembly, name=a\n*Instance, name=Bar-1, part=p\n*Node,")
            .replace("*Material", "*End Instance\n*End Assembly\n*Material");
    Settings settings =
        Decks.mocked(Decks.settings(folder, deck), SUCCEED).with(Steps.RESULTS, Steps.Format.DAT);
    assertThatThrownBy(() -> Decks.solve(settings, Decks.HALVES))
        .hasMessageContaining("results: fil");
    String map =
        IntStream.rangeClosed(1, 6)
            .mapToObj(node -> (7 - node) + " " + node + " BAR-1\n")
            .collect(
                Collectors.joining(
                    "",
                    "GLOBAL TO LOCAL NODE AND ELEMENT MAPS\nglobal local instance\n",
                    "\nelement element\n1 1 BAR-1\n"));
    Files.writeString(folder.resolve("tables"), map + TABLES);
    assertThat(Decks.solve(settings, Decks.HALVES).values())
        .containsExactly(new double[] {0.625, 0.25}, within(1e-9));
  }

  @Test
  void aHungJobIsEnded() throws Exception {
    Settings settings = mocked("sleep 600").with(ProcessSettings.TIMEOUT, 0.2);
    assertThatThrownBy(() -> Decks.solve(settings, Decks.HALVES))
        .isInstanceOf(SolveException.class)
        .hasMessage("Abaqus did not finish within the timeout of 0.2 s");
  }

  @Test
  void oneJobRunsAtATimeUnlessTheStudyAllowsMore() throws Exception {
    Settings settings =
        mocked(
            "mkdir \"$HERE/licence\" || exit\nsleep 0.2\n" + SUCCEED + "rmdir \"$HERE/licence\"");
    FieldSpec spec = Decks.HALVES.field().spec();
    assertThat(new AbaqusModel().configure(settings.with(AbaqusSolver.JOBS, 3), spec).parallelism())
        .isEqualTo(3);
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try (ForwardModel.Solver solver = new AbaqusModel().configure(settings, spec)) {
      Callable<Field> solve = () -> solver.solve(Decks.HALVES);
      for (Future<Field> scan : threads.invokeAll(List.of(solve, solve, solve))) {
        assertThat(scan.get().get(0)).isCloseTo(0.25, within(1e-9));
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aLicenceWaitIsShownOnce() throws Exception {
    List<LogRecord> records = new CopyOnWriteArrayList<>();
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord record) {
            records.add(record);
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    Logger log = Logger.getLogger(LicenceClock.class.getName());
    log.addHandler(handler);
    try {
      String queued = "echo '\"standard\" license request queued for the License Server.'\n";
      Decks.solve(mocked(queued + queued + SUCCEED), Decks.HALVES);
    } finally {
      log.removeHandler(handler);
    }
    assertThat(records).extracting(LogRecord::getLevel).containsExactly(Level.WARNING);
    assertThat(records.get(0).getMessage()).startsWith("Abaqus is waiting for a licence");
  }

  @Test
  void aLicenceWaitDoesNotCountTowardsTheTimeout() {
    LicenceClock clock = new LicenceClock(Duration.ofNanos(-1));
    clock.observe("Total time in queue: 30 seconds.");
    assertThat(clock.expired()).isFalse();
    clock.observe("Abaqus License Manager checked out the following licenses:");
    assertThat(clock.expired()).isTrue();
  }

  private Settings mocked(String script) throws IOException {
    return Decks.mocked(Decks.settings(folder, Decks.BAR), script)
        .with(Steps.RESULTS, Steps.Format.DAT);
  }
}
