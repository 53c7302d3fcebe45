package org.palpate.runtime.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.runtime.bench.Bench;
import org.palpate.runtime.bench.Benchmark;
import org.palpate.runtime.bench.Figure;
import org.palpate.runtime.bench.MemoryTrace;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Text;
import org.palpate.study.file.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code palpate bench}. */
@Command(name = "bench", description = "Measure the figures of docs/benchmarks.md.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BenchCommand extends Subcommand {
  @Parameters(paramLabel = "NAME", description = "A benchmark of that page, such as inclusion.")
  private String name;

  @Option(
      names = "--reference",
      paramLabel = "DIR",
      description = "The reference cases; by default ../shared/reference, from the checkout.")
  private @Nullable Path reference;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where runs go; by default ${DEFAULT-VALUE}.")
  private Path out = Path.of("runs", "bench");

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      description = "The interpreter that has benchmarks/requirements.txt; by default python3.")
  private String python = "python3";

  @Mixin private Overriding overriding;

  @Override
  Output perform(Host unused, Terminal terminal) throws Exception {
    List<String> names = Stream.of(Benchmark.values()).map(Benchmark::word).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "there is no benchmark '" + name + "'; " + Spelling.advice(name, names));
    }
    Path checkout = Path.of(System.getProperty("palpate.checkout", "."));
    Path cases =
        reference != null ? reference : checkout.resolve("../shared/reference").normalize();
    MemoryTrace memory = new MemoryTrace(terminal);
    try (Host host = newHost(memory)) {
      List<Figure> figures =
          Benchmark.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'))
              .measure(
                  new Bench(
                      host,
                      memory,
                      checkout,
                      cases,
                      out,
                      python.contains("/") ? Path.of(python).toAbsolutePath().toString() : python,
                      overriding.assignments));
      return new Output(
          figures.stream().map(BenchCommand::line).collect(Collectors.joining()),
          figures.stream().map(BenchCommand::data).toList());
    }
  }

  private static String line(Figure figure) {
    String target = figure.targetInWords();
    String verdict = target.isEmpty() ? "" : (figure.met() ? "met: " : "MISSED: ") + target;
    String value = Text.number(figure.value()) + " " + figure.unit();
    return "%-48s %-22s %s".formatted(figure.name(), value, verdict).strip() + "\n";
  }

  private static Map<String, Object> data(Figure figure) {
    return new TreeMap<>(
        Map.of(
            "name", figure.name(),
            "value", figure.value(),
            "unit", figure.unit(),
            "target", figure.target().describe(),
            "met", figure.met()));
  }
}
