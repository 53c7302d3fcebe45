package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.palpate.api.InputException;
import org.palpate.formats.WholeFiles;

/** The time of the whole {@code palpate sample} command, on the example scan at three sizes. */
final class CommandTimes {
  private static final int RUNS = 3;

  private CommandTimes() {}

  static List<Figure> measure(Bench bench, Measured choices) throws Exception {
    // This file's y runs up. Read with y down, it is the same plate in a mirror.
    PointScan example = PointScan.read(bench.example("scans/simulated-plate.csv"), "mm", false);
    double small = seconds(bench, choices, example.square(64), RUNS);
    double tenfold = seconds(bench, choices, example.square(203), RUNS);
    double largest = seconds(bench, choices, example.square(1024), 1);
    return List.of(
        Figure.of("the command on 64 × 64 points", small, "s").atMost(5),
        Figure.of("on 203 × 203 points, ten times as many", tenfold, "s"),
        Figure.of("ten times the points against 64 × 64", tenfold / small, "×").atMost(12),
        Figure.of("on 1,024 × 1,024 points", largest, "s"));
  }

  /** What a user runs. It chooses the compiler and the class cache, which plain Java would lack. */
  static Path launcher(Path top) {
    Path inArchive = top.resolve("bin/palpate");
    return Files.exists(inArchive) ? inArchive : top.toAbsolutePath().resolve("palpate");
  }

  /** The median of some runs. */
  private static double seconds(Bench bench, Measured choices, PointScan scan, int runs)
      throws IOException, InterruptedException {
    Path folder = Measured.folder(bench).resolve("time");
    Path file = scan.write(folder.resolve(scan.columns() + ".csv"));
    Path out = folder.resolve("results");
    Path log = folder.resolve(scan.columns() + ".log");
    List<String> arguments =
        new ArrayList<>(
            List.of(
                launcher(bench.checkout()).toString(),
                "sample",
                choices.plate().toString(),
                file.toString(),
                "--out=" + out));
    if (choices.count() != null) {
      arguments.add("--count=" + choices.count());
    }
    double[] seconds = new double[runs];
    for (int run = 0; run < runs; run++) {
      seconds[run] = seconds(arguments, log);
      // The largest scan's samples take hundreds of megabytes.
      WholeFiles.delete(out);
    }
    return StatUtils.percentile(seconds, 50);
  }

  /** Runs a command that prints to {@code log}, and returns its time. */
  static double seconds(List<String> command, Path log) throws IOException, InterruptedException {
    long started = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      if (process.waitFor() != 0) {
        throw new InputException("'" + String.join(" ", command) + "' failed; see " + log);
      }
      return (System.nanoTime() - started) / 1e9;
    } finally {
      process.destroy();
    }
  }
}
