package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A machine on which PyTorch cannot start gets the cause and the remedy. */
class EngineStartTest {
  @ParameterizedTest
  @CsvSource({
    "PYTORCH_VERSION=2.1.0, PYTORCH_VERSION asks for another PyTorch",
    "DJL_CACHE_DIR=/dev/null/cache, is unpacked to /dev/null/cache"
  })
  void saysWhy(String variable, String advice, @TempDir Path folder) throws Exception {
    Lab lab = new Lab(folder);
    Process training =
        lab.start(
            "export DJL_OFFLINE=true " + variable, Lab.stageArguments("train", lab.study, lab.run));
    assertThat(training.waitFor()).isEqualTo(1);
    assertThat(lab.printed())
        .contains("PyTorch cannot start", advice)
        .doesNotContain("\tat ", "a fault in Palpate");
    assertThat(lab.stage("train").succeeds().err()).doesNotContain("120 drawn");
  }
}
