package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.formats.Formats;

/** A study that names pairs instead of simulating them. */
class ExistingDataTest {
  private Lab lab;
  private double[] x;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    lab = new Lab(folder);
    x = new SplittableRandom(1).doubles(60 * 15, 1, 2).toArray();
    lab.save("x.npy", new int[] {60, 3, 5}, x);
    lab.save(
        "y.npy", new int[] {60, 2, 11, 9}, new SplittableRandom(2).doubles(60 * 198).toArray());
    Files.writeString(
        lab.study,
        """
        data:
          x: {file: x.npy, unit: kPa, kind: log}
          y: {file: y.npy, unit: mm, channels: [u, v]}
          noisy: true
        train: {steps: 3, batch: 4, architecture: {width: 8}}
        sample: {count: 5, steps: 3, cases: 1}
        """);
  }

  @Test
  void pairsOnDifferentGridsReachAReport() throws IOException {
    lab.stage("run").succeeds();
    assertThat(Lab.stored(lab.run, "x")).containsExactly(x, within(1e-6));
    assertThat(new Formats().read(lab.run.resolve("cases/scan-1/samples.npy"), null).shape())
        .containsExactly(5, 3, 5);
  }

  @Test
  void noiseFreePairsNeedNoise() {
    lab.stage("normalize", "data.noisy=false").fails(2, "noise is missing");
    lab.stage("normalize", "data.noisy=false", "noise={type: gaussian, relative: 0.1}").succeeds();
  }

  @Test
  void faultsNameTheFileAndTheEntry() throws IOException {
    lab.stage("generate", "generate.count=61").fails(2, "generate.count", "data holds 60");
    x[15 * 7 + 6] = Double.NaN;
    lab.save("x.npy", new int[] {60, 3, 5}, x);
    lab.stage("generate").fails(2, "x.npy", "array 7", "row 1, column 1");
    lab.save("x.npy", new int[] {30, 6, 5}, x);
    lab.stage("generate").fails(2, "30 fields", "60 measurements");
  }
}
