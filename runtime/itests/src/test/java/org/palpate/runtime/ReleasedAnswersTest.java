package org.palpate.runtime;

import static org.apache.commons.math3.util.MathArrays.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.queues.ModelStore;
import org.palpate.study.model.Model;
import org.palpate.study.posterior.Summary;

/**
 * Models that have learnt something, and other work that the first release left, give the answers
 * that it gave. {@code stored/README.md} says what each is.
 */
class ReleasedAnswersTest {
  private static final Path LEARNT = Stored.ALL.resolve("v1/learnt");
  private static final int SCANS = 3;

  /** Of the largest value. Other processors and numbers of cores round differently. */
  private static final double ROUNDING = 1e-4;

  /** The same after 149 steps of training, which magnify it: without AVX, it reaches 0.015. */
  private static final double ROUNDING_IN_TRAINING = 0.05;

  private final Lab lab;

  ReleasedAnswersTest(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    Files.copy(LEARNT.resolve("springs.jar"), folder.resolve("plugins/springs.jar"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"field", "parameters", "field-from-parameters", "ncsn"})
  void aModelAnswersAsItDidBeforeAndAfterItIsRewritten(String name) throws IOException {
    Path stored = LEARNT.resolve(name);
    Path model = Files.copy(stored.resolve("model.zip"), lab.folder.resolve("model.zip"));
    assertAnswers(model, stored, ROUNDING);
    Model.read(model).write();
    assertThat(Stored.text(model, "model.json")).contains("\"version\" : 2");
    assertAnswers(model, stored, ROUNDING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"field", "parameters", "field-from-parameters", "ncsn", "half-trained"})
  void theStoredAnswersFollowTheirScans(String name) {
    Path stored = LEARNT.resolve(name);
    double[] prior = Lab.read(stored.resolve("prior-mean.npy"));
    for (int scan = 1; scan <= SCANS; scan++) {
      double[] truth = Lab.read(stored.resolve("truth-" + scan + ".npy"));
      assertThat(distance(mean(stored, scan), truth)).isLessThan(0.75 * distance(prior, truth));
    }
    // The first two specimens have their inclusions on opposite sides.
    double[] first = Lab.read(stored.resolve("truth-1.npy"));
    assertThat(distance(mean(stored, 1), first))
        .isLessThan(0.75 * distance(mean(stored, 2), first));
  }

  @Test
  void aHalfTrainedRunWithAReleasedPluginEndsAsItDid() throws IOException {
    Path stored = LEARNT.resolve("half-trained");
    Stored.copy(stored.resolve("run"), lab.run);
    assertThat(
            lab.palpate(
                    Lab.stageArguments(
                        "train",
                        stored.resolve("study.yaml"),
                        lab.run,
                        "train.checkpoint-seconds=30"))
                .succeeds()
                .err())
        .contains(
            "pairs, up to date", "normalize: up to date", "carrying on from step 151", "300 steps")
        .doesNotContain("defaults have changed");
    assertAnswers(lab.run, stored, ROUNDING_IN_TRAINING);
    // Nine steps on, rounding has not grown yet, so even a slightly different training shows.
    double released =
        new ObjectMapper()
            .readTree(stored.resolve("held-out-loss.json").toFile())
            .get("160")
            .asDouble();
    assertThat(Model.read(lab.run).info().history())
        .filteredOn(point -> point.step() == 160)
        .singleElement()
        .satisfies(
            point ->
                assertThat(point.heldOut()).isCloseTo(released, within(5 * ROUNDING * released)));
  }

  @Test
  void aReleasedPluginSolvesAsItDid() {
    Path stored = LEARNT.resolve("half-trained");
    lab.palpate("generate", stored.resolve("study.yaml"), "--out", lab.run).succeeds();
    for (String file : List.of("dataset/x-00000000.npy", "dataset/y-00000000.npy")) {
      assertClose(
          Lab.read(lab.run.resolve(file)), Lab.read(stored.resolve("run").resolve(file)), 1e-6);
    }
  }

  @Test
  void aQueuedJobIsAnsweredAsItWas() throws IOException {
    Path stored = LEARNT.resolve("queued");
    Path home = lab.folder.resolve("a home");
    try (FileSystem zip = FileSystems.newFileSystem(stored.resolve("home.zip"))) {
      Stored.copy(zip.getPath("/"), home);
    }
    // The server's copy of the job's model is kept once, and named by its digest.
    new ModelStore(home.resolve(".palpate/models")).put(LEARNT.resolve("field/model.zip"));
    Files.copy(
        LEARNT.resolve("field/model.zip"),
        Files.createDirectory(home.resolve("models")).resolve("field.zip"));
    try (Station station = new Station(lab)) {
      station.awaitFile("results/field/waiting/summary.json");
      assertSame(home.resolve("results/field/waiting"), stored.resolve("answer"), ROUNDING);
    }
  }

  @Test
  void aProgramCompiledAgainstTheReleasePrintsWhatItDid() throws Exception {
    String home = System.getProperty("palpate.home");
    Path stored = LEARNT.resolve("program");
    Path printed = lab.folder.resolve("printed");
    Path errors = lab.folder.resolve("errors");
    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                home + "/lib/*" + File.pathSeparator + stored.resolve("program.jar"),
                "Program",
                home,
                LEARNT.toString(),
                lab.folder.toString())
            .redirectOutput(printed.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertThat(program.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      program.destroyForcibly();
    }
    assertThat(program.exitValue()).as(Files.readString(errors)).isZero();
    JsonNode expected = new ObjectMapper().readTree(stored.resolve("printed.json").toFile());
    JsonNode actual = new ObjectMapper().readTree(printed.toFile());
    assertThat(actual.get("words")).isEqualTo(expected.get("words"));
    assertClose(numbers(actual.get("numbers")), numbers(expected.get("numbers")), ROUNDING);
  }

  private void assertAnswers(Path model, Path stored, double tolerance) throws IOException {
    Path out = Files.createTempDirectory(lab.folder, "out");
    lab.palpate(
            "sample",
            model,
            stored.resolve("scan-1.npy"),
            stored.resolve("scan-2.npy"),
            stored.resolve("scan-3.npy"),
            "--count",
            16,
            "--out",
            out)
        .succeeds();
    for (int scan = 1; scan <= SCANS; scan++) {
      assertSame(out.resolve("scan-" + scan), stored.resolve("answer-" + scan), tolerance);
    }
  }

  private static void assertSame(Path result, Path released, double tolerance) throws IOException {
    assertClose(
        Lab.read(result.resolve("samples.npy")),
        Lab.read(released.resolve("samples.npy")),
        tolerance);
    Summary now = Summary.FORMAT.read(result.resolve(Summary.FILE)).orElseThrow();
    Summary then = Summary.FORMAT.read(released.resolve(Summary.FILE)).orElseThrow();
    assertThat(now.warnings()).isEqualTo(then.warnings());
    assertThat(now.figures()).containsAllEntriesOf(then.figures());
    assertThat(now.quantities()).containsKeys(then.quantities().keySet().toArray(String[]::new));
    // A quantity counts pixels, so rounding may move it by one in one sample.
    then.quantities()
        .forEach(
            (name, estimate) ->
                assertThat(now.quantities().get(name).mean())
                    .as(name)
                    .isCloseTo(
                        estimate.mean(), within(Math.max(0.01, tolerance) * estimate.mean())));
  }

  private static void assertClose(double[] actual, double[] expected, double tolerance) {
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(actual).containsExactly(expected, within(tolerance * largest));
  }

  private static double[] mean(Path stored, int scan) {
    double[] samples = Lab.read(stored.resolve("answer-" + scan + "/samples.npy"));
    int size = Lab.read(stored.resolve("prior-mean.npy")).length;
    double[] mean = new double[size];
    for (int i = 0; i < samples.length; i++) {
      mean[i % size] += samples[i] * size / samples.length;
    }
    return mean;
  }

  private static double[] numbers(JsonNode list) {
    return IntStream.range(0, list.size()).mapToDouble(i -> list.get(i).asDouble()).toArray();
  }
}
