package org.palpate.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.diffusion.engine.NativeLibrary;
import org.palpate.study.model.Model;

/** A machine on which PyTorch cannot start as it was built gets the cause and the remedy. */
class EngineStartTest {
  /** DJL chooses among natives by this one file, so the test needs none of CUDA's gigabytes. */
  @Test
  void aBuildForCudaFallsBackToTheProcessorAndSaysSo(@TempDir Path folder) throws Exception {
    NativeLibrary own = NativeLibrary.forProcessor();
    Path natives = folder.resolve("cuda");
    Files.writeString(
        Files.createDirectories(natives.resolve("native/lib")).resolve("pytorch.properties"),
        "version=%s%nflavor=cu124%nclassifier=%s%nlibraries=libtorch.so%n"
            .formatted(own.version(), own.platform()));
    Lab lab = new Lab(folder);
    String shell =
        "export CUDA_VISIBLE_DEVICES=-1 JAVA_TOOL_OPTIONS=-Xbootclasspath/a:'" + natives + "'";
    assertThat(lab.start(shell, Lab.stageArguments("train", lab.study, lab.run)).waitFor())
        .isZero();
    assertThat(lab.printed())
        .containsOnlyOnce("warning")
        .contains("built for CUDA", "runs on the processor");
    assertThat(Model.read(lab.run).facts()).containsEntry("device", "cpu()");
  }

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
