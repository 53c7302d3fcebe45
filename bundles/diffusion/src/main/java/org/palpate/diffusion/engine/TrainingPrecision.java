package org.palpate.diffusion.engine;

import ai.djl.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.palpate.diffusion.script.Precision;

/**
 * The choice of precision for a training's gradient steps. Held-out losses and samples are always
 * computed in 32 bits, so a model answers alike on every machine.
 */
public enum TrainingPrecision {
  /** bfloat16 on a processor that has instructions for it, and else 32 bits. */
  AUTO,
  FLOAT32,
  BFLOAT16;

  private static final Pattern BFLOAT16_FLAG = Pattern.compile("\\b(avx512_bf16|amx_bf16)\\b");

  /** The precision that will really run. */
  public Precision resolve(Network network, Device device) {
    if (this == FLOAT32 || !network.offersBfloat16()) {
      return Precision.FLOAT32;
    }
    if (this == BFLOAT16) {
      return Precision.BFLOAT16;
    }
    return device.isGpu() ? Precision.FLOAT32 : ofProcessor(Path.of("/proc/cpuinfo"));
  }

  static Precision ofProcessor(Path cpuinfo) {
    try (Stream<String> lines = Files.lines(cpuinfo)) {
      String flags = lines.filter(line -> line.startsWith("flags")).findFirst().orElse("");
      return BFLOAT16_FLAG.matcher(flags).find() ? Precision.BFLOAT16 : Precision.FLOAT32;
    } catch (IOException notLinux) {
      return Precision.FLOAT32;
    }
  }
}
