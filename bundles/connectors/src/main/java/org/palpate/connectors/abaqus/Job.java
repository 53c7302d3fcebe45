package org.palpate.connectors.abaqus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.palpate.api.Field;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.api.ValueType;
import org.palpate.connectors.process.ChildProcess;
import org.palpate.connectors.process.Launch;
import org.palpate.connectors.process.Outcome;
import org.palpate.connectors.process.ProcessSettings;
import org.palpate.connectors.process.Programs;
import org.palpate.connectors.process.Scratch;

/** Runs one deck in a folder of its own. */
final class Job {
  static final String NAME = "job";
  static final Setting<List<String>> COMMAND =
      Setting.texts("command", "The program that starts the solver; abaqus or ccx if left out")
          .optional();
  static final Setting<List<String>> ARGUMENTS =
      Setting.texts("arguments", "Further arguments, such as cpus=2 or user=umat.f")
          .orElse(List.of());
  static final Setting<List<Path>> FILES =
      Setting.of(
              "files",
              "Files to copy into each job's folder, such as a user subroutine",
              new ValueType.ListOf<>(new ValueType.File()))
          .orElse(List.of());

  private static final System.Logger LOG = System.getLogger(Job.class.getName());
  private static final Duration POLL = Duration.ofMillis(100);

  private final Dialect dialect;
  private final Steps.Format format;
  private final List<String> command;
  private final List<Path> files;
  private final Duration timeout;
  private final Set<String> ignored = ConcurrentHashMap.newKeySet();

  Job(Settings settings, Steps.Format format) {
    this.format = format;
    dialect = settings.get(Dialect.SETTING);
    timeout = ProcessSettings.timeout(settings);
    files = settings.get(FILES);
    Set<String> names = new HashSet<>(Set.of(NAME + ".inp"));
    for (Path file : files) {
      if (!Files.isRegularFile(file) || !names.add("" + file.getFileName())) {
        throw FILES.invalid("names " + file + ", which is no file or whose name is taken");
      }
    }
    command = command(settings, dialect);
  }

  /** Solves a deck, and hands its results to {@code reader} while the evidence is still there. */
  Field run(String deck, Function<Results, Field> reader) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Files.writeString(scratch.resolve(NAME + ".inp"), deck);
      for (Path file : files) {
        Files.copy(file, scratch.resolve("" + file.getFileName()));
      }
      Outcome outcome = launch(scratch.folder());
      try {
        warnOfIgnoredCards(outcome);
        Verdict.requireSuccess(dialect, outcome, scratch.folder());
        return reader.apply(results(scratch));
      } catch (SolveException failure) {
        String log = "$ " + String.join(" ", command) + "\n" + outcome.log();
        throw scratch.failure(String.valueOf(failure.getMessage()), log);
      }
    }
  }

  private void warnOfIgnoredCards(Outcome outcome) {
    for (String card : IgnoredCards.in(outcome.log())) {
      if (ignored.add(card)) {
        LOG.log(
            System.Logger.Level.WARNING,
            "CalculiX does not know " + card + ", and solves the deck without it");
      }
    }
  }

  private Outcome launch(Path folder) throws IOException, InterruptedException {
    LicenceClock clock = new LicenceClock(timeout);
    // Abaqus keeps further files under TMPDIR, and leaves them when it is ended.
    ChildProcess child =
        new Launch(command, folder, Map.of("TMPDIR", folder.toString())).start(clock::observe);
    OptionalInt status;
    try (child) {
      do {
        status = child.waitFor(POLL);
      } while (status.isEmpty() && !clock.expired());
    }
    return new Outcome(status, timeout, child.log());
  }

  private Results results(Scratch scratch) throws IOException {
    Path file = scratch.resolve(NAME + (format == Steps.Format.DAT ? ".dat" : ".fil"));
    if (!Files.isRegularFile(file)) {
      throw new SolveException(dialect.title() + " finished, but wrote no " + file.getFileName());
    }
    return format == Steps.Format.DAT ? new DatFile(file, dialect) : new FilFile(file);
  }

  private static List<String> command(Settings settings, Dialect dialect) {
    String usual = dialect.name().toLowerCase(Locale.ROOT);
    if (settings.find(COMMAND).isEmpty() && Programs.find(usual, settings.folder()).isEmpty()) {
      throw Dialect.SETTING.invalid(
          "is %s, but no such program is on the search path: give its name or path as command%s"
              .formatted(
                  usual, dialect == Dialect.ABAQUS ? ", or use CalculiX with solver: ccx" : ""));
    }
    List<String> command =
        new ArrayList<>(
            Programs.locate(
                COMMAND, settings.find(COMMAND).orElse(List.of(usual)), settings.folder()));
    command.addAll(
        dialect == Dialect.CCX
            ? List.of("-i", NAME)
            : List.of("job=" + NAME, "input=" + NAME + ".inp", "interactive", "ask_delete=OFF"));
    command.addAll(settings.get(ARGUMENTS));
    return List.copyOf(command);
  }
}
