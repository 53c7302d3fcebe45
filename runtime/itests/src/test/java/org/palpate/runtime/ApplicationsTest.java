package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Dataset;
import org.palpate.study.dataset.Draws;
import org.palpate.study.file.Study;
import org.palpate.study.run.Run;
import org.palpate.testing.Needs;

/** The paper's other problems, beside other people's solvers. */
class ApplicationsTest {
  private static final Path EXAMPLES = Needs.checkout("examples");

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "optic-nerve.yaml, fenics/optic-nerve.yaml, seed=1, 0.02",
    "dual-layer.yaml, abaqus/dual-layer-ccx.yaml, seed=1, 0.03",
    "spheroid-128.yaml, abaqus/spheroid-ccx.yaml, forward.measure=vertical, 0.002"
  })
  void anotherSolverAgreesOnTheSameSpecimen(
      String own, String other, String setting, double share) {
    if (other.contains("ccx")) {
      Needs.program("ccx");
    } else {
      Needs.python("dolfin");
    }
    double[] expected = simulate(other, setting);
    // Of the variation, since a large shift that both share would hide their difference.
    double variation = Math.sqrt(StatUtils.variance(expected) * expected.length);
    double difference = MathArrays.distance(simulate(own, setting), expected) / variation;
    assertThat(difference).isLessThan(share);
  }

  @Test
  void onlyTrainingSpecimensAreAugmented() throws Exception {
    try (Host host = new Host(List.of(), Progress.SILENT)) {
      Study study =
          Study.read(
              EXAMPLES.resolve("spheroid.yaml"),
              List.of("prior.rows=32", "prior.columns=32", "generate.count=20"),
              host.catalog());
      try (Run run = Run.open(study, lab.run, false, Draws.Place.HERE, Progress.SILENT)) {
        Dataset all = run.generate();
        Dataset training = all.training().augmented();
        assertThat(training.count()).isEqualTo(6 * (20 - all.heldOut().count()));
        // A specimen's stiffest nucleus marks it in every view.
        assertThat(stiffest(training))
            .hasSize(all.training().count())
            .doesNotContainAnyElementsOf(stiffest(all.heldOut()));
      }
    }
  }

  private static Set<Double> stiffest(Dataset pairs) {
    return IntStream.range(0, pairs.count())
        .mapToObj(i -> StatUtils.max(pairs.x(i).values()))
        .collect(Collectors.toSet());
  }

  private double[] simulate(String example, String setting) {
    Path y = lab.folder.resolve("y.npy");
    lab.palpate("simulate", EXAMPLES.resolve(example), "--set", setting, "--out", y).succeeds();
    return Lab.read(y);
  }
}
