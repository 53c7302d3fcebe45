package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model trained with {@code missing} takes NaN as "not measured". */
class HolesTest {
  @Test
  void theUncertaintyGrowsWhereTheHoleIs(@TempDir Path folder) throws IOException {
    Lab lab = new Lab(folder);
    lab.stage(
            "train",
            "generate={count: 3000, shard: 1000}",
            "noise=[{type: gaussian, sigma: 0.5}, {type: missing, points: {uniform: [0, 0.6]}}]",
            "train={steps: 500, batch: 128, architecture: {width: 16}}",
            "sample={count: 1000}")
        .succeeds();
    lab.palpate(
            "sample",
            lab.run,
            lab.scan("whole.npy", 10, 0, 3),
            lab.scan("holed.npy", Double.NaN, 0, 3),
            "--out",
            folder)
        .succeeds();
    // Exactly: the first pixel's sd is 0.454 with the sum measured, and 0.949 without.
    assertThat(Lab.read(folder.resolve("whole/std.npy"))[0]).isCloseTo(0.454, within(0.08));
    assertThat(Lab.read(folder.resolve("holed/std.npy"))[0]).isCloseTo(0.949, within(0.15));
  }
}
