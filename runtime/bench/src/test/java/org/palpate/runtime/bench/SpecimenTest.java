package org.palpate.runtime.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.palpate.formats.Formats;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.testing.Needs;

/** The scripts that make the specimens of {@code bench measured} and their baselines. */
@Tag("slow")
class SpecimenTest {
  @Test
  void theBaselinesRecoverASpecimenThatIsThenKept(@TempDir Path work) throws Exception {
    try (Host host = new Host(List.of(), Progress.SILENT)) {
      Specimen made = Specimen.first(bench(host, work, Needs.python("dolfin", "scipy")), 1).get(0);
      int[] shape = made.truth().shape();
      assertThat(new Formats().read(made.scan(), null).shape())
          .containsExactly(2, shape[0], shape[1]);
      double[] truth = Scores.log(made.truth().values());
      assertThat(Scores.ratio(new double[][] {truth}, made.labels(), 1).median())
          .isCloseTo(made.drawn().ratios().get(0), within(1e-9));

      // The scan comes from FEniCS, and the inversion has finite elements of its own.
      double flat = Scores.rmse(new double[truth.length], truth);
      double strain = Collections.min(made.baselines().inverseStrain().values());
      assertThat(strain).isLessThan(0.6 * flat);
      assertThat(Collections.min(made.baselines().totalVariation().values()))
          .isLessThan(0.7 * strain);

      assertThat(Specimen.first(bench(host, work, "no-such-python"), 1)).containsExactly(made);
    }
  }

  private static Bench bench(Host host, Path work, String python) {
    return new Bench(
        host, new MemoryTrace(Progress.SILENT), Needs.checkout("."), work, work, python, List.of());
  }
}
