package org.palpate.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.palpate.testing.Needs;

/** Runs the scripts that hold Palpate against the Python libraries. */
final class Python {
  private Python() {}

  /** Runs a script beside this class, and returns what it printed. */
  static List<String> run(String script, Path... arguments) throws Exception {
    return run(List.of(Path.of(Python.class.getResource(script).toURI()).toString()), arguments);
  }

  static void eval(String code, Path... arguments) throws Exception {
    run(List.of("-c", code), arguments);
  }

  private static List<String> run(List<String> program, Path... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Needs.python("numpy", "scipy", "h5py", "tifffile", "nibabel"));
    command.addAll(program);
    Stream.of(arguments).map(Path::toString).forEach(command::add);
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("the exit status of %s", program).isZero();
    return output.lines().toList();
  }
}
