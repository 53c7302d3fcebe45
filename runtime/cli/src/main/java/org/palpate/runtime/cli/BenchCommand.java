package org.palpate.runtime.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.runtime.bench.Bench;
import org.palpate.runtime.bench.Benchmark;
import org.palpate.runtime.bench.ExactAnswers;
import org.palpate.runtime.bench.Figure;
import org.palpate.runtime.bench.Kills;
import org.palpate.runtime.bench.Measured;
import org.palpate.runtime.bench.MemoryTrace;
import org.palpate.runtime.bench.StartTimes;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Text;
import org.palpate.study.file.Spelling;
import picocli.CommandLine.ArgGroup;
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
      description = "The interpreter that has the packages to compare with; by default python3.")
  private String python = "python3";

  @Option(
      names = "--kills",
      paramLabel = "N",
      description = "For the benchmark kills: this many in place of " + Kills.COUNT + ".")
  private @Nullable Integer kills;

  @Option(
      names = "--release",
      paramLabel = "DIR",
      description = "For the benchmark start: the checkout or the archive of an earlier release.")
  private @Nullable Path release;

  @Mixin private Overriding overriding;

  @ArgGroup(exclusive = false, heading = "For the benchmarks measured and exact:%n")
  private @Nullable MeasuredOptions measured;

  /** The options that only {@code bench measured} takes, and in part {@code bench exact}. */
  static final class MeasuredOptions {
    @Option(
        names = "--part",
        split = ",",
        paramLabel = "PART",
        description =
            "Only these: plates, invariance, ultrasound, specimens, warnings, time; for exact: levels, phantom, evidence.")
    private List<String> parts = new ArrayList<>();

    @Option(
        names = "--plate",
        paramLabel = "MODEL",
        description = "A model in place of the ready-made plate.")
    private Path plate = Path.of("plate");

    @Option(
        names = "--ultrasound",
        paramLabel = "MODEL",
        description = "A model in place of the ready-made ultrasound.")
    private Path ultrasound = Path.of("ultrasound");

    @Option(
        names = "--count",
        paramLabel = "N",
        description = "Samples for each scan; by default the model's.")
    private @Nullable Integer count;

    @Option(
        names = "--specimens",
        paramLabel = "N",
        description = "Only the first N of the simulated specimens.")
    private int specimens = Measured.SPECIMENS;

    private void requireValid(List<String> words) {
      parts.forEach(part -> requireKnown("part", part, words));
      if (specimens < 1) {
        throw new InputException("--specimens must be at least 1");
      }
    }

    private ExactAnswers exact() {
      requireValid(ExactAnswers.PARTS);
      return new ExactAnswers(parts.isEmpty() ? ExactAnswers.PARTS : parts, specimens);
    }

    private Measured choices() {
      requireValid(Stream.of(Measured.Part.values()).map(Measured.Part::word).toList());
      Set<Measured.Part> chosen =
          Stream.of(Measured.Part.values())
              .filter(part -> parts.isEmpty() || parts.contains(part.word()))
              .collect(Collectors.toSet());
      return new Measured(plate, ultrasound, chosen, count, specimens);
    }
  }

  @Override
  Output perform(Host unused, Terminal terminal) throws Exception {
    Stream<String> others = Stream.of(Benchmark.values()).map(Benchmark::word);
    requireKnown(
        "benchmark",
        name,
        Stream.concat(others, Stream.of(StartTimes.WORD, Measured.WORD, ExactAnswers.WORD))
            .toList());
    if (measured != null && !name.equals(Measured.WORD) && !name.equals(ExactAnswers.WORD)) {
      throw new InputException(
          "--part, --plate, --ultrasound, --count and --specimens are only for bench measured; bench exact takes --part and --specimens");
    }
    if (kills != null && !name.equals(Kills.WORD)) {
      throw new InputException("--kills is only for bench kills");
    }
    if ((release != null) != name.equals(StartTimes.WORD)) {
      throw new InputException("bench start needs --release, and no other benchmark takes it");
    }
    Path checkout = Path.of(System.getProperty("palpate.checkout", "."));
    Path cases =
        reference != null ? reference : checkout.resolve("../shared/reference").normalize();
    MemoryTrace memory = new MemoryTrace(terminal);
    try (Host host = newHost(memory)) {
      String interpreter =
          python.contains("/") ? Path.of(python).toAbsolutePath().toString() : python;
      Bench bench =
          new Bench(host, memory, checkout, cases, out, interpreter, overriding.assignments);
      MeasuredOptions options = measured != null ? measured : new MeasuredOptions();
      List<Figure> figures =
          switch (name) {
            case Measured.WORD -> options.choices().measure(bench);
            case ExactAnswers.WORD -> options.exact().measure(bench);
            case Kills.WORD -> Kills.measure(bench, kills != null ? kills : Kills.COUNT);
            case StartTimes.WORD -> StartTimes.measure(bench, Objects.requireNonNull(release));
            default ->
                Benchmark.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')).measure(bench);
          };
      return new Output(
          figures.stream().map(BenchCommand::line).collect(Collectors.joining()),
          figures.stream().map(BenchCommand::data).toList());
    }
  }

  private static void requireKnown(String kind, String word, List<String> known) {
    if (!known.contains(word)) {
      throw new InputException(
          "there is no " + kind + " '" + word + "'; " + Spelling.advice(word, known));
    }
  }

  private static String line(Figure figure) {
    String target = figure.targetInWords();
    String verdict = target.isEmpty() ? "" : (figure.met() ? "met: " : "MISSED: ") + target;
    // A count is shown with all its digits, as its target is.
    long whole = (long) figure.value();
    String value =
        (whole == figure.value() ? Long.toString(whole) : Text.number(figure.value()))
            + " "
            + figure.unit();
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
