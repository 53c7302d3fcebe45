package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.testing.Needs;

/** The example of a recipe that is a plugin, through its real jar. */
class FlowMatchingTest {
  private static final Path EXAMPLE = Needs.checkout("examples/flow-matching");
  private static final Path JARS = EXAMPLE.resolve("target");

  /**
   * For the scan (0, 0), the point (|θ₁ + θ₂|, θ₁ − θ₂)/√2 lies on a half circle about (0.25, 0),
   * whose radius is N(0.1, 0.01²). Both signs of θ₁ + θ₂ are equally likely.
   */
  @Test
  void itLearnsBothMoonsAndItsModelNeedsItsJar(@TempDir Path folder) throws IOException {
    Lab lab = new Lab(folder);
    assertThat(lab.palpate("plugins", "--plugins", JARS).succeeds().out())
        .containsSubsequence("recipes:", "any-size", "fast", "flow-matching", "ncsn");
    lab.palpate(
            "train",
            EXAMPLE.resolve("two-moons.yaml"),
            "--out",
            lab.run,
            "--plugins",
            JARS,
            "--set=generate.shard=2000",
            "--set=train.steps=600",
            "--set=train.learning-rate=0.015",
            "--set=train.architecture={type: mlp, width: 32, blocks: 2}")
        .succeeds();
    Path scan = lab.scan("origin.npy", 0, 0);
    lab.palpate("sample", lab.run, scan, "--out", folder, "--count", 1000, "--plugins", JARS)
        .succeeds();

    double[] theta = Lab.read(folder.resolve("origin/samples.npy"));
    int onAMoon = 0;
    int onTheUpperMoon = 0;
    for (int i = 0; i < theta.length; i += 2) {
      double along = Math.abs(theta[i] + theta[i + 1]) / Math.sqrt(2) - 0.25;
      double across = (theta[i] - theta[i + 1]) / Math.sqrt(2);
      if (along > -0.03 && Math.abs(Math.hypot(along, across) - 0.1) < 0.04) {
        onAMoon++;
        onTheUpperMoon += theta[i] + theta[i + 1] > 0 ? 1 : 0;
      }
    }
    // Of the prior's draws, 15 in 1,000 would lie there.
    assertThat(onAMoon).isGreaterThan(700);
    assertThat(onTheUpperMoon / (double) onAMoon).isBetween(0.35, 0.65);

    assertThat(lab.palpate("inspect", lab.run.resolve("model.zip")).succeeds().out())
        .contains("flow-matching", "palpate-example-flow-matching");
    lab.palpate("sample", lab.run, scan, "--out", folder)
        .fails(2, "model.zip", "no recipe of type 'flow-matching'", "--plugins");
  }
}
