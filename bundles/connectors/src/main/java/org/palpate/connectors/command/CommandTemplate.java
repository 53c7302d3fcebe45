package org.palpate.connectors.command;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.palpate.api.Settings;
import org.palpate.connectors.process.Programs;
import org.palpate.connectors.python.Imports;

/** A study's argument list, whose placeholders and file names are filled in for each draw. */
final class CommandTemplate {
  static final String PARAMETERS_FILE = "parameters.json";

  /** Other braces are passed on unchanged, since awk and JSON use them. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\{(input|output|folder|parameters|seed)}|\\{parameters\\.([^{}]+)}");

  private final List<String> words;
  private final Path folder;
  private final String input;
  private final String output;
  private final Set<String> workingFiles = new HashSet<>();

  CommandTemplate(Settings settings) {
    words = settings.get(CommandModel.COMMAND);
    folder = settings.folder().normalize();
    input = settings.get(CommandModel.INPUT);
    output = settings.get(CommandModel.OUTPUT);
    workingFiles.addAll(List.of(input, output, PARAMETERS_FILE));
    settings
        .get(CommandModel.FILES)
        .forEach(file -> workingFiles.add(String.valueOf(file.getFileName())));
  }

  /** The user's own program and the files that its arguments name, with the modules of scripts. */
  List<Path> studyFiles() {
    Stream<Path> program =
        words.stream()
            .limit(1)
            .map(this::withFolder)
            .flatMap(
                name ->
                    Programs.find(name, folder)
                        .map(Path::normalize)
                        .filter(file -> isOwn(name, file))
                        .stream());
    Stream<Path> named = words.stream().skip(1).flatMap(word -> studyFile(word).stream());
    return Stream.concat(program, named).flatMap(CommandTemplate::withImports).distinct().toList();
  }

  /** The words with full paths for the program and the study's files. Placeholders remain. */
  List<String> locate() {
    List<String> located = new ArrayList<>();
    for (String word : words) {
      located.add(
          located.isEmpty()
              ? withFolder(word)
              : studyFile(word)
                  .map(file -> word.substring(0, valueStart(word)) + file)
                  .orElse(word));
    }
    return Programs.locate(CommandModel.COMMAND, located, folder);
  }

  /** The command for one draw, from the words that {@link #locate} gave. */
  List<String> fill(
      List<String> located, Path workingFolder, Map<String, Double> parameters, int seed) {
    Map<String, Object> fixed =
        Map.of(
            "seed",
            seed,
            "input",
            workingFolder.resolve(input),
            "output",
            workingFolder.resolve(output),
            "parameters",
            workingFolder.resolve(PARAMETERS_FILE),
            "folder",
            folder);
    return located.stream()
        .map(
            word ->
                PLACEHOLDER
                    .matcher(word)
                    .replaceAll(
                        match ->
                            Matcher.quoteReplacement(
                                match.group(1) != null
                                    ? String.valueOf(fixed.get(match.group(1)))
                                    : number(match.group(2), parameters))))
        .toList();
  }

  private static String number(String name, Map<String, Double> parameters) {
    Double value = parameters.get(name);
    if (value == null) {
      throw CommandModel.COMMAND.invalid(
          "uses {parameters.%s}, but the draw has %s"
              .formatted(
                  name,
                  parameters.isEmpty()
                      ? "no parameters"
                      : "only " + String.join(", ", parameters.keySet())));
    }
    // A whole number suits both a reader of integers and a reader of reals.
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString(value.longValue())
        : value.toString();
  }

  /**
   * The file that a word such as {@code mesh.msh} or {@code --mesh=mesh.msh} names, if it exists.
   */
  private Optional<Path> studyFile(String word) {
    try {
      Path name = Path.of(withFolder(word.substring(valueStart(word)))).normalize();
      return Optional.of(folder.resolve(name).normalize())
          .filter(file -> !workingFiles.contains(name.toString()) && Files.isRegularFile(file))
          .filter(
              file -> !name.isAbsolute() || file.startsWith(folder) || word.contains("{folder}"));
    } catch (InvalidPathException noFileName) {
      return Optional.empty();
    }
  }

  /** An installed program differs from machine to machine, and so is no part of the study. */
  private boolean isOwn(String name, Path program) {
    return program.equals(folder.resolve(name).normalize())
        && (program.startsWith(folder) || !Path.of(name).isAbsolute());
  }

  private String withFolder(String word) {
    return word.replace("{folder}", folder.toString());
  }

  private static int valueStart(String word) {
    return word.indexOf('=') + 1;
  }

  private static Stream<Path> withImports(Path file) {
    return file.toString().endsWith(".py")
        ? Stream.concat(Stream.of(file), Imports.of(file).localFiles().stream())
        : Stream.of(file);
  }
}
