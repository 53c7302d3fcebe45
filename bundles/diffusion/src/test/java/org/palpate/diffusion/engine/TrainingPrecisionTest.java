package org.palpate.diffusion.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.palpate.diffusion.script.Precision;

class TrainingPrecisionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'flags\t: fpu avx2 fma', FLOAT32",
    "'flags\t: avx512f avx512_vnni', FLOAT32",
    "'flags\t: avx512f avx512_bf16 clzero', BFLOAT16",
    "'flags\t: amx_tile amx_bf16', BFLOAT16",
    "'Features\t: fp asimd bf16', FLOAT32"
  })
  void theProcessorsFlagsDecide(String line, Precision expected) throws IOException {
    Path cpuinfo = Files.writeString(folder.resolve("cpuinfo"), "processor\t: 0\n" + line + "\n");
    assertThat(TrainingPrecision.ofProcessor(cpuinfo)).isEqualTo(expected);
  }

  @Test
  void aSystemThatDoesNotTellGets32Bits() {
    assertThat(TrainingPrecision.ofProcessor(folder.resolve("none"))).isEqualTo(Precision.FLOAT32);
  }
}
