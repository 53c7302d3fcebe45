package org.palpate.connectors.command;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.palpate.api.ArrayFiles;
import org.palpate.api.Draw;
import org.palpate.api.Field;
import org.palpate.api.FieldSpec;
import org.palpate.api.ForwardModel;
import org.palpate.api.InputException;
import org.palpate.api.NumericArray;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.connectors.ResultFields;
import org.palpate.connectors.process.Launch;
import org.palpate.connectors.process.Outcome;
import org.palpate.connectors.process.ProcessSettings;
import org.palpate.connectors.process.Scratch;

/** Runs the program once for each draw. */
final class CommandSolver implements ForwardModel.Solver {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Settings settings;
  private final ArrayFiles arrays;
  private final CommandTemplate template;
  private final List<String> located;
  private final String input;
  private final String output;
  private final ResultFields results;
  private final Semaphore places;

  CommandSolver(Settings settings, FieldSpec x, ArrayFiles arrays) {
    this.settings = settings;
    this.arrays = arrays;
    input = inside(settings, CommandModel.INPUT);
    output = inside(settings, CommandModel.OUTPUT);
    if (input.equals(output)) {
      throw CommandModel.OUTPUT.invalid("must differ from input");
    }
    template = new CommandTemplate(settings);
    located = template.locate();
    results = new ResultFields(settings, "measurement", x.grid());
    places = new Semaphore(ProcessSettings.jobs(settings));
  }

  @Override
  public Field solve(Draw draw) throws IOException, InterruptedException {
    return solve(draw, 0);
  }

  @Override
  public ForwardModel.Solver drawing(RandomGenerator random) {
    // Every language's generator takes a positive 32-bit integer.
    int seed = random.nextInt(1, Integer.MAX_VALUE);
    return draw -> solve(draw, seed);
  }

  private Field solve(Draw draw, int seed) throws IOException, InterruptedException {
    places.acquire();
    try (Scratch scratch = Scratch.create()) {
      List<String> command = template.fill(located, scratch.folder(), draw.parameters(), seed);
      prepare(scratch, draw);
      Map<String, String> environment =
          Map.of(
              "TMPDIR",
              scratch.folder().toString(),
              "PYTHONDONTWRITEBYTECODE",
              "1",
              "PALPATE_SEED",
              Integer.toString(seed));
      Outcome outcome =
          new Launch(command, scratch.folder(), environment).run(ProcessSettings.timeout(settings));
      if (!outcome.succeeded()) {
        throw failure(scratch, outcome.describe(), outcome);
      }
      return results.of(read(scratch, outcome), false);
    } finally {
      places.release();
    }
  }

  @Override
  public int parallelism() {
    return ProcessSettings.jobs(settings);
  }

  private void prepare(Scratch scratch, Draw draw) throws IOException {
    for (Path file : settings.get(CommandModel.FILES)) {
      Path source = settings.folder().resolve(file).normalize();
      copy(source, scratch.resolve(String.valueOf(source.getFileName())));
    }
    // A result left among the copied files must not be mistaken for this draw's.
    Files.deleteIfExists(scratch.resolve(output));
    Files.createDirectories(scratch.resolve(input).resolveSibling(""));
    Files.createDirectories(scratch.resolve(output).resolveSibling(""));
    try {
      arrays.write(scratch.resolve(input), draw.field().toArray());
    } catch (InputException unwritable) {
      throw CommandModel.INPUT.invalid("cannot be written: " + withoutScratch(unwritable, scratch));
    }
    JSON.writeValue(scratch.resolve(CommandTemplate.PARAMETERS_FILE).toFile(), draw.parameters());
  }

  private NumericArray read(Scratch scratch, Outcome outcome) throws InterruptedException {
    if (!Files.exists(scratch.resolve(output))) {
      throw failure(scratch, "ended without writing " + output, outcome);
    }
    try {
      return arrays.read(
          scratch.resolve(output), settings.find(CommandModel.VARIABLE).orElse(null));
    } catch (InputException unreadable) {
      throw failure(
          scratch, "wrote an unreadable result: " + withoutScratch(unreadable, scratch), outcome);
    }
  }

  private SolveException failure(Scratch scratch, String how, Outcome outcome)
      throws InterruptedException {
    String program = settings.get(CommandModel.COMMAND).get(0);
    return scratch.failure(program + " " + how + Outcome.lastLines(outcome.log()), outcome.log());
  }

  private static String withoutScratch(InputException fault, Scratch scratch) {
    return String.valueOf(fault.getMessage()).replace(scratch.folder() + File.separator, "");
  }

  private static void copy(Path source, Path target) throws IOException {
    try (Stream<Path> tree = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.toList()) {
        Path copy = target.resolve(source.relativize(file));
        if (Files.isDirectory(file)) {
          Files.createDirectories(copy);
        } else {
          Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  private static String inside(Settings settings, Setting<String> setting) {
    String problem = "must be a file name within the program's working folder";
    try {
      Path name = Path.of(settings.get(setting)).normalize();
      if (name.isAbsolute() || name.startsWith("..") || name.toString().isBlank()) {
        throw setting.invalid(problem);
      }
      return name.toString();
    } catch (InvalidPathException e) {
      throw setting.invalid(problem);
    }
  }
}
