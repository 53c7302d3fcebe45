package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.palpate.study.Progress;

/** Notes the process's resident memory at each percent of a stage. It needs Linux's /proc. */
public final class MemoryTrace implements Progress {

  private final Progress shown;
  private final Map<String, NavigableMap<Integer, Double>> megabytes = new HashMap<>();

  /** Passes all progress on to {@code shown}. */
  public MemoryTrace(Progress shown) {
    this.shown = shown;
  }

  @Override
  public void advance(String stage, double fraction, String detail) {
    megabytes
        .computeIfAbsent(stage, key -> new TreeMap<>())
        .computeIfAbsent((int) (100 * fraction), percent -> read("VmRSS"));
    shown.advance(stage, fraction, detail);
  }

  @Override
  public void say(String message) {
    shown.say(message);
  }

  @Override
  public void warn(String message) {
    shown.warn(message);
  }

  /** The most that the process has held. */
  double peak() {
    return read("VmHWM");
  }

  /** The level in the second and the last fifth of a stage; the first is warm-up. */
  List<Figure> flatness(String stage) {
    double early = highest(stage, 20, 40);
    double late = highest(stage, 80, 100);
    return List.of(
        Figure.of("memory at 20–40 % of " + stage, early, "MB"),
        Figure.of("memory at 80–100 % of " + stage, late, "MB").atMost(Math.ceil(1.05 * early)));
  }

  private double highest(String stage, int from, int to) {
    return megabytes
        .getOrDefault(stage, new TreeMap<>())
        .subMap(from, true, to, true)
        .values()
        .stream()
        .max(Double::compare)
        .orElse(Double.NaN);
  }

  private static double read(String key) {
    return megabytes(Path.of("/proc/self"), key);
  }

  static double megabytes(Path process, String key) {
    try (Stream<String> lines = Files.lines(process.resolve("status"))) {
      return lines
          .filter(line -> line.startsWith(key))
          .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException notLinux) {
      return Double.NaN;
    }
  }
}
