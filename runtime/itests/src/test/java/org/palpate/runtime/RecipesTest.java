package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.study.model.Model;

/** Both recipes with every architecture, and the paper's against a closed form. */
class RecipesTest {
  private Lab lab;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "fast, mlp, field",
    "fast, refinenet, field",
    "fast, refinenet, parameters",
    "fast, unet, parameters",
    "ncsn, unet, field",
    "ncsn, refinenet, field",
    "ncsn, mlp, parameters"
  })
  void anyArchitectureWorksWithEitherRecipe(String recipe, String architecture, String infer)
      throws IOException {
    lab.stage(
            "run",
            "infer=" + infer,
            "train.recipe=" + recipe,
            "train.architecture={type: " + architecture + ", width: 4}",
            "train.steps=3")
        .succeeds();
    double[] std = Lab.read(lab.run.resolve("cases/scan-1/std.npy"));
    assertThat(Arrays.stream(std))
        .hasSize(infer.equals("field") ? 4 : 2)
        .allMatch(value -> value > 0 && value < 10);
  }

  @Test
  void thePapersRecipeRecoversTheExactPosterior() throws IOException {
    lab.stage(
            "train",
            "generate={count: 8000, shard: 1000}",
            "train={recipe: ncsn, steps: 1500, batch: 128, learning-rate: 0.003, architecture: {type: mlp, width: 32, blocks: 2}}",
            // With the paper's five steps a level, the variance stays a third too large here.
            "train.ncsn.langevin-steps=40",
            "sample={count: 2000}")
        .succeeds();
    lab.palpate("sample", lab.run, lab.scan("mine.npy", ChainPosterior.scan()), "--out", lab.folder)
        .succeeds();
    ChainPosterior.assertExact(lab.folder.resolve("mine"), 0.15, 0.2);
    assertThat(lab.palpate("inspect", lab.run.resolve("model.zip")).succeeds().out())
        .contains("levels from", "to 0.01, with 40 steps each");
  }

  @Test
  void aRecipesSettingsMayStandBesideItsType() {
    lab.stage("normalize", "train.recipe=NCSN", "train.ncsn.levels=5").succeeds();
    assertThat(lab.stage("normalize", "train.recipe={type: ncsn, levels: 5}").succeeds().err())
        .contains("normalize: up to date");
    assertThat(lab.stage("normalize", "train.recipe={type: ncsn, levels: 6}").succeeds().err())
        .contains("normalize: done");
    lab.stage("train", "train.recipe={type: ncsn, levels: 5}", "train.ncsn.levels=6")
        .fails(2, "in one place");
    lab.stage("train", "train.recipe={type: ncsn, level: 5}").fails(2, "did you mean 'levels'");
    lab.stage("train", "train.recipe={type: fast, levels: 5}")
        .fails(2, "train.recipe", "no settings");
    lab.stage("train", "train.recipe=nscn").fails(2, "no recipe of type 'nscn'", "ncsn");
  }

  @Test
  void settingsThatCannotWorkAreRefused() {
    lab.stage("train", "train.ncsn.levels=5").fails(2, "train.ncsn", "unless recipe is ncsn");
    lab.stage("train", "train.recipe=ncsn", "train.ncsn={sigma-max: 1, sigma-min: 2}")
        .fails(2, "below its sigma-max");
    lab.stage("train", "train.device=cuda:99").fails(2, "no device cuda:99");
    lab.palpate("train", lab.study, "--out", lab.run, "--device", "gpu")
        .fails(2, "auto, cpu or cuda:N");
    lab.palpate("train", lab.study, "--out", lab.run, "--device", "cpu").succeeds();
    assertThat(Model.read(lab.run).facts()).containsEntry("device", "cpu()");
  }
}
