package org.palpate.connectors.abaqus;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.palpate.api.SolveException;
import org.palpate.connectors.process.Outcome;

/** Judges a job by what it wrote, since a solver's exit status says little. */
final class Verdict {
  private static final int MOST_ERRORS = 10;
  private static final int LINES_PER_ERROR = 6;
  private static final Pattern ERROR = Pattern.compile("\\*+ERROR.*|Abaqus Error.*");

  private Verdict() {}

  /** Throws a {@link SolveException} with the solver's errors unless the job ran to its end. */
  static void requireSuccess(Dialect dialect, Outcome outcome, Path folder) throws IOException {
    String status = read(folder, ".sta");
    boolean finished =
        dialect == Dialect.ABAQUS
            ? status.contains("COMPLETED SUCCESSFULLY")
            : outcome.succeeded()
                && outcome.log().contains("Job finished")
                && errors(outcome.log()).isEmpty();
    if (finished && !outcome.timedOut()) {
      return;
    }
    List<String> errors =
        Stream.of(read(folder, ".dat"), read(folder, ".msg"), status, outcome.log())
            .flatMap(text -> errors(text).stream())
            .distinct()
            .limit(MOST_ERRORS)
            .toList();
    String summary = dialect.title() + " " + ending(outcome, status);
    if (errors.isEmpty()) {
      List<String> printed = outcome.log().lines().filter(line -> !line.isBlank()).toList();
      throw new SolveException(
          printed.isEmpty() || outcome.timedOut()
              ? summary
              : summary + "; it last printed: " + printed.get(printed.size() - 1).strip());
    }
    throw new SolveException(summary + ": " + String.join("\n", errors));
  }

  private static String ending(Outcome outcome, String status) {
    if (!outcome.succeeded()) {
      return outcome.describe();
    }
    return status.isEmpty() ? "stopped before the analysis began" : "did not complete the analysis";
  }

  /** Each error on one line; the solvers wrap them, and end them with a blank line. */
  private static List<String> errors(String text) {
    List<String> errors = new ArrayList<>();
    int room = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().strip();
      if (ERROR.matcher(line).matches()) {
        errors.add(line);
        room = LINES_PER_ERROR;
      } else if (line.isEmpty() || line.contains("*WARNING")) {
        room = 0;
      } else if (room-- > 0) {
        errors.set(errors.size() - 1, errors.get(errors.size() - 1) + " " + line);
      }
    }
    return errors;
  }

  private static String read(Path folder, String extension) throws IOException {
    Path file = folder.resolve(Job.NAME + extension);
    return Files.isRegularFile(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
  }
}
