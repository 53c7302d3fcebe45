package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.chain.ChainPrior;
import org.palpate.testing.Needs;

/** Inferring a prior's named parameters, and fields by way of them. */
class ParametersTest {
  private static final Path INCLUSION = Needs.checkout("examples/inclusion.yaml");

  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @Test
  void theyHaveTheExactPosteriorAsImportanceSamplingDoes() throws IOException {
    lab.stage(
            "train",
            "infer=parameters",
            "generate={count: 8000, shard: 1000}",
            "train={steps: 300, architecture: {type: mlp, width: 32}}",
            "sample={count: 4000}")
        .succeeds();
    Path scan = lab.scan("mine.npy", ChainPosterior.scan());
    lab.palpate("sample", lab.run, scan, "--out", lab.folder.resolve("network")).succeeds();
    lab.palpate(
            "reference",
            lab.run.resolve("study.yaml"),
            scan,
            "--out",
            lab.folder.resolve("weighed"),
            "--draws",
            60_000)
        .succeeds();
    RealMatrix exact = ChainPosterior.covariance().getSubMatrix(new int[] {0, 3}, new int[] {0, 3});
    for (String method : List.of("network", "weighed")) {
      Path result = lab.folder.resolve(method).resolve("mine");
      RealVector mean = ChainPosterior.mean().mapSubtract(ChainPrior.MEAN);
      ChainPosterior.assertMoments(
          result, new double[] {mean.getEntry(0), mean.getEntry(3)}, exact, 0.1, 0.12);
      assertThat(result.resolve("corner.png")).exists();
      assertThat(result.resolve("summary.json")).content().contains("\"first\"", "\"last\"");
    }
  }

  @Test
  void theyStayWithinTheirBoundsAndPaintWholeDiscs() throws IOException {
    smallInclusion("parameters");
    Path result = lab.run.resolve("cases/scan-1");
    assertThat(Arrays.stream(Lab.read(result.resolve("samples.npy"))))
        .hasSize(2 * 200)
        .allMatch(centre -> centre > 0.2 && centre < 0.8);
    JsonNode centre =
        new ObjectMapper()
            .readTree(result.resolve("summary.json").toFile())
            .at("/quantities/centre-x");
    assertThat(centre.get("unit").asText()).isEqualTo("cm");
    assertThat(centre.get("mean").asDouble())
        .isCloseTo(centre.get("truth").asDouble(), within(0.08));
    lab.palpate(
            "sample",
            lab.run,
            lab.run.resolve("cases/scan-1.npy"),
            "--out",
            lab.folder,
            "--study",
            lab.run.resolve("study.yaml"))
        .succeeds();
    assertThat(lab.folder.resolve("scan-1/residual.npy")).exists();

    assertThat(smallInclusion("field-from-parameters")).contains("pairs, up to date");
    assertThat(Arrays.stream(Lab.read(result.resolve("samples.npy"))).distinct())
        .containsExactlyInAnyOrder((double) 0.1f, 1.5);
  }

  @Test
  void aPriorThatCannotServeIsRefusedAtTheFirstDraw() {
    lab.stage("generate", "infer=field-from-parameters")
        .fails(2, "study.yaml:3", "cannot make a field");
    assertThat(lab.run.resolve("dataset/manifest.json")).doesNotExist();
    lab.palpate(
            Lab.stageArguments(
                "train",
                INCLUSION,
                lab.run,
                "infer=parameters",
                "generate.count=4",
                "prior.centre-x=0.5",
                "prior.centre-y=0.5"))
        .fails(2, "none of the prior's parameters varies");
  }

  private String smallInclusion(String infer) {
    return lab.palpate(
            Lab.stageArguments(
                "run",
                INCLUSION,
                lab.run,
                "infer=" + infer,
                "prior.rows=24",
                "prior.columns=24",
                "noise.relative=0.02",
                "generate.count=1000",
                "train={steps: 80, scan-components: 32, architecture: {type: mlp, width: 32}}",
                "sample={count: 200, cases: 1}"))
        .succeeds()
        .err();
  }
}
