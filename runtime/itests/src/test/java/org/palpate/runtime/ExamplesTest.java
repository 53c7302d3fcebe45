package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.study.file.Study;
import org.palpate.testing.Needs;

/** The shipped studies, at a small size, through their real solvers. */
class ExamplesTest {
  private static final Path INCLUSION = Needs.checkout("examples/inclusion.yaml");
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "inclusion.yaml,,",
    "inclusion-pixels.yaml,,",
    "phantom.yaml,,",
    "optic-nerve.yaml,,",
    "dual-layer.yaml,,",
    "spheroid-128.yaml,,",
    "spheroid.yaml,,",
    "gaussian-field.yaml,,",
    "unknown-poisson.yaml,,",
    "measured/plate.yaml,,",
    "measured/ultrasound.yaml,,",
    "sbi/two-moons.yaml,,",
    "sbi/gaussian-linear.yaml,,",
    "sbi/gaussian-mixture.yaml,,",
    "sbi/slcp.yaml,,",
    "fenics/optic-nerve.yaml, dolfin,",
    "command/springs.yaml,, awk",
    "python/layers.yaml, numpy,",
    "fenics/inclusion.yaml, dolfin,",
    "fenics/inclusion-dolfinx.yaml, dolfinx,",
    "abaqus/inclusion-ccx.yaml,, ccx"
  })
  void generateTrainAndSample(String example, String module, String program) throws IOException {
    if (module != null) {
      Needs.python(module);
    }
    if (program != null) {
      Needs.program(program);
    }
    Path study = Needs.checkout("examples").resolve(example);
    String err =
        lab.palpate(
                Lab.stageArguments(
                    "run",
                    study,
                    lab.run,
                    "generate.count=8",
                    "train.steps=3",
                    "train.batch=4",
                    "sample={count: 4, cases: 1}"))
            .succeeds()
            .err();
    assertThat(err).contains("8 pairs");
    assertThat(Arrays.stream(Lab.read(lab.run.resolve("cases/scan-1/mean.npy"))))
        .allMatch(Double::isFinite);
    assertThat(lab.run.resolve("report.html")).content().contains("data:image/png");

    if (example.contains("inclusion")) {
      // Every solver is given the same draws, and must agree with the built-in one.
      Path own = lab.folder.resolve("own");
      lab.palpate(Lab.stageArguments("generate", INCLUSION, own, "generate.count=8")).succeeds();
      assertThat(Lab.stored(lab.run, "y")).containsExactly(Lab.stored(own, "y"), within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"inclusion", "optic-nerve", "phantom", "dual-layer", "spheroid"})
  void thePapersStudiesAreOursWithItsRecipe(String name) throws IOException {
    try (Host host = new Host(List.of(), Progress.SILENT)) {
      Study ours =
          Study.read(Needs.checkout("examples/" + name + ".yaml"), List.of(), host.catalog());
      Study theirs =
          Study.read(Needs.checkout("examples/paper/" + name + ".yaml"), List.of(), host.catalog());
      assertThat(theirs.datasetIdentity().and(theirs.noiseIdentity()))
          .isEqualTo(ours.datasetIdentity().and(ours.noiseIdentity()));
      lab.palpate(
              Lab.stageArguments(
                  "run",
                  theirs.file(),
                  lab.run,
                  "generate.count=4",
                  "train.steps=1",
                  "train.batch=1",
                  "train.architecture.width=2",
                  "train.ncsn.levels=2",
                  "sample={count: 2, cases: 1}"))
          .succeeds();
    }
    assertThat(Arrays.stream(Lab.read(lab.run.resolve("cases/scan-1/mean.npy"))))
        .allMatch(Double::isFinite);
  }

  @Test
  void simulateMatchesTheReferenceSolver() throws IOException {
    double[] truth = Arrays.copyOf(Lab.read(Needs.reference("inclusion/truth.npy")), 56 * 56);
    double[] clean = Arrays.copyOf(Lab.read(Needs.reference("inclusion/clean.npy")), 56 * 56);
    Path y = lab.folder.resolve("y.npy");
    lab.palpate(
            "simulate",
            INCLUSION,
            "--field",
            lab.save("x.npy", new int[] {56, 56}, truth),
            "--out",
            y)
        .succeeds();
    assertThat(Lab.read(y)).containsExactly(clean, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          radius: 0.12          | raduis: 0.12      | did you mean 'radius'
          background: 0.1       | background: -0.1  | prior.background must be above 0
          type: quasi-static    | type: quasistatic | did you mean 'quasi-static'
          poisson: 0.5          | poisson: 0.7      | forward.poisson
          pinned: [bottom-left] | pinned: []        | forward
          truncate: 3           | sigma: 0.001      | noise
          """)
  void aMistakeIsRefusedWithItsPlace(String right, String wrong, String words) throws IOException {
    Files.writeString(lab.study, Files.readString(INCLUSION).replace(right, wrong));
    Lab.Result result = lab.stage("run");
    result.fails(2, words);
    assertThat(result.err()).containsPattern("study.yaml:\\d+: ").hasLineCount(1);
    assertThat(lab.run.resolve("dataset/manifest.json")).doesNotExist();
  }
}
