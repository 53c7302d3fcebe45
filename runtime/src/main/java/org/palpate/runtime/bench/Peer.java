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
 * A Python script of {@code benchmarks/}, which prints its figures as a name and a number a line.
 */
final class Peer {
  private static final Pattern FIGURE = Pattern.compile("([a-z0-9-]+) ([-+.e\\d]+)");

  private final Map<String, Double> figures = new HashMap<>();

  /** Runs it to its end. */
  Peer(Bench bench, String script, List<?> arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                bench.python(),
                "-B",
                bench
                    .checkout()
                    .resolve("benchmarks")
                    .resolve(script)
                    .toAbsolutePath()
                    .toString()));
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
            "%s failed; see %s. --python names an interpreter that has benchmarks/requirements.txt"
                .formatted(script, log));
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
