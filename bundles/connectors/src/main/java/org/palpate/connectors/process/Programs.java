package org.palpate.connectors.process;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.palpate.api.Setting;

/** Finds the programs that a study names. */
public final class Programs {
  private Programs() {}

  /** The executable file: a bare name on the search path or else in the folder, a path from it. */
  public static Optional<Path> find(String name, Path folder) {
    boolean bare = !name.contains("/") && !name.contains(File.separator);
    Stream<String> places = bare ? entries("PATH") : Stream.empty();
    try {
      return Stream.concat(places.map(Path::of), Stream.of(folder))
          .flatMap(place -> spellings(name).map(place::resolve))
          .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
          .map(Path::toAbsolutePath)
          .findFirst();
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  /**
   * The command with its program's full path, so that it runs in any folder.
   *
   * @param setting the setting to blame when there is no such program
   * @param folder the study's folder
   */
  public static List<String> locate(Setting<?> setting, List<String> command, Path folder) {
    if (command.isEmpty() || command.get(0).isBlank()) {
      throw setting.invalid("names no program");
    }
    String name = command.get(0);
    Path program = find(name, folder).orElseThrow(() -> setting.invalid(whyNot(name, folder)));
    List<String> located = new ArrayList<>(command);
    located.set(0, program.toString());
    return List.copyOf(located);
  }

  private static String whyNot(String name, Path folder) {
    if (new File(name).isAbsolute()
        ? new File(name).isFile()
        : new File(folder.toFile(), name).isFile()) {
      return "names %s, which is not executable: run chmod +x on it, or put its interpreter first"
          .formatted(name);
    }
    String problem =
        "names the program '%s', which is neither on the search path nor in %s"
            .formatted(name, folder);
    return name.contains(" ")
        ? problem + "; no shell reads it, so write a list: [program, argument, ...]"
        : problem;
  }

  private static Stream<String> spellings(String name) {
    return Stream.concat(entries("PATHEXT").map(extension -> name + extension), Stream.of(name));
  }

  private static Stream<String> entries(String variable) {
    return Stream.of(
            Objects.requireNonNullElse(System.getenv(variable), "").split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty());
  }
}
