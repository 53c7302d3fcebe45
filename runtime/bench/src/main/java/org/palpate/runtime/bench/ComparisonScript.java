package org.palpate.runtime.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.palpate.api.InputException;

/**
 * A Python script that runs another tool for comparison, and prints its figures as a name and a
 * number a line.
 */
final class ComparisonScript {
  private static final Pattern FIGURE = Pattern.compile("([a-z0-9-]+) ([-+.e\\d]+)");

  private final Map<String, Double> figures = new HashMap<>();

  /** The scripts lie among the sources in a checkout, and in {@code benchmarks/} in the archive. */
  private static Path folder(Path checkoutOrArchive) {
    Path sources = checkoutOrArchive.resolve("runtime/bench/src/main/python");
    return Files.isDirectory(sources) ? sources : checkoutOrArchive.resolve("benchmarks");
  }

  /** Runs it to its end. */
  ComparisonScript(Bench bench, String script, List<?> arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                bench.python(),
                "-B",
                folder(bench.checkout()).resolve(script).toAbsolutePath().toString()));
    arguments.forEach(
        each ->
            command.add(
                each instanceof Path path ? path.toAbsolutePath().toString() : each.toString()));
    Path log = Files.createDirectories(bench.work()).resolve(script + ".log");
    Process process =
        new ProcessBuilder(command)
            .directory(bench.work().toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      if (process.waitFor() != 0) {
        throw new InputException(
            "%s failed; see %s. --python names an interpreter that has the packages of %s"
                .formatted(script, log, folder(bench.checkout()).resolve("requirements.txt")));
      }
    } finally {
      process.destroy();
    }
    Files.readAllLines(log).stream()
        .map(FIGURE::matcher)
        .filter(Matcher::matches)
        .forEach(line -> figures.put(line.group(1), Double.valueOf(line.group(2))));
  }

  double get(String name) {
    return Objects.requireNonNull(figures.get(name), name);
  }
}
