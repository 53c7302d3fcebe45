package org.palpate.connectors.python;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.Grid;
import org.palpate.api.InputException;
import org.palpate.api.Settings;
import org.palpate.api.SolveException;
import org.palpate.connectors.process.ProcessSettings;
import org.palpate.connectors.process.Programs;

/** A user's script as a study names it, and how to get an interpreter ready to call it. */
final class Script {
  /**
   * Importing a large library can take longer than the solves that a short timeout is meant for.
   */
  private static final Duration LEAST_TIME_TO_START = Duration.ofMinutes(1);

  private final Path file;
  private final Path folder;
  private final Duration timeout;
  private final List<String> needsOneOf;
  private final ObjectNode setup = Message.JSON.createObjectNode();
  private @Nullable List<String> command;

  /**
   * Reads the script, and starts nothing.
   *
   * @param role "forward" or "prior", which decides what the function is offered
   * @param needsOneOf modules of which the interpreter must have one; may be empty
   */
  Script(
      Settings settings,
      String role,
      String function,
      List<String> needsOneOf,
      @Nullable Grid grid) {
    this.folder = settings.folder();
    this.file = file(settings);
    this.timeout = ProcessSettings.timeout(settings);
    this.needsOneOf = needsOneOf;
    this.command = settings.find(PythonSettings.INTERPRETER).map(this::locate).orElse(null);
    setup.put("role", role).put("function", function).put("script", file.toString());
    setup.putPOJO("needsOneOf", needsOneOf);
    setup.putPOJO("arguments", settings.find(PythonSettings.ARGUMENTS).orElse(Map.of()));
    if (grid != null) {
      setup
          .putObject("grid")
          .put("rows", grid.rows())
          .put("columns", grid.columns())
          .put("width", grid.width())
          .put("height", grid.height())
          .put("unit", grid.unit())
          .put("at", grid.at().name().toLowerCase(Locale.ROOT));
    }
    try {
      setup.put("source", Files.readAllBytes(file));
      setup.putPOJO("package", PythonPackage.sources());
    } catch (IOException e) {
      throw PythonSettings.SCRIPT.invalid("names %s, which is not a readable file".formatted(file));
    }
  }

  static Path file(Settings settings) {
    return settings.folder().resolve(settings.get(PythonSettings.SCRIPT)).normalize();
  }

  Path file() {
    return file;
  }

  /**
   * A new interpreter that has run the script; an {@link InputException} says why there is none.
   */
  Interpreter start() throws IOException, InterruptedException {
    List<String> line = command();
    Interpreter interpreter = Interpreter.start(line, folder);
    try {
      interpreter.ask(new Message(setup), Collections.max(List.of(timeout, LEAST_TIME_TO_START)));
      return interpreter;
    } catch (SolveException fault) {
      interpreter.disconnect();
      interpreter.closeGently();
      throw new InputException(
          "%s cannot be loaded by %s: %s"
              .formatted(file, String.join(" ", line), fault.getMessage()),
          fault);
    }
  }

  private synchronized List<String> command() throws IOException, InterruptedException {
    if (command == null) {
      command = InterpreterSearch.find(needsOneOf, Imports.of(file).installed(), folder);
    }
    return command;
  }

  private List<String> locate(List<String> given) {
    List<String> filled =
        given.stream().map(word -> word.replace("{folder}", folder.toString())).toList();
    return Programs.locate(PythonSettings.INTERPRETER, filled, folder);
  }
}
