package org.palpate.connectors.python;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.palpate.connectors.process.Launch;
import org.palpate.connectors.process.Outcome;
import org.palpate.connectors.process.Programs;

/** Picks an interpreter for a study that names none. */
final class InterpreterSearch {
  private static final List<String> CANDIDATES = List.of("python3", "/usr/bin/python3", "python");
  private static final String PROBE =
      "import importlib.util as u,sys;"
          + "[print('has',m) for m in sys.argv[1:] if m in sys.modules or u.find_spec(m)]";

  private InterpreterSearch() {}

  /**
   * Of the candidates with NumPy and one of {@code needsOneOf}, the first that has the most of the
   * script's imports. It need not have all, since some may be optional.
   */
  static List<String> find(List<String> needsOneOf, Set<String> imports, Path folder)
      throws IOException, InterruptedException {
    Set<String> wanted = new TreeSet<>(imports);
    wanted.remove("palpate");
    wanted.add("numpy");
    List<String> asked = Stream.concat(wanted.stream(), needsOneOf.stream()).toList();
    List<Path> programs =
        CANDIDATES.stream()
            .flatMap(name -> Programs.find(name, folder).stream())
            .distinct()
            .toList();
    List<String> best = List.of();
    long most = 0;
    for (Path program : programs) {
      Set<String> present = modules(program, asked, folder);
      long count = wanted.stream().filter(present::contains).count();
      if (count > most
          && present.contains("numpy")
          && (needsOneOf.isEmpty() || !Collections.disjoint(needsOneOf, present))) {
        best = List.of(program.toString());
        most = count;
      }
      if (most == wanted.size()) {
        break;
      }
    }
    if (best.isEmpty()) {
      throw PythonSettings.INTERPRETER.invalid(
          "is needed: found no Python with numpy%s (tried %s). Install that, or name a Python that has it"
              .formatted(
                  needsOneOf.isEmpty() ? "" : " and " + String.join(" or ", needsOneOf),
                  String.join(", ", CANDIDATES)));
    }
    return best;
  }

  private static Set<String> modules(Path program, List<String> asked, Path folder)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program.toString(), "-B", "-c", PROBE));
    command.addAll(asked);
    Outcome outcome = new Launch(command, folder).run(Duration.ofMinutes(1));
    return outcome
        .log()
        .lines()
        .filter(line -> line.startsWith("has "))
        .map(line -> line.substring(4))
        .collect(Collectors.toSet());
  }
}
