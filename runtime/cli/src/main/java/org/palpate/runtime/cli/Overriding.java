package org.palpate.runtime.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --set} flag. */
final class Overriding {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key of the study, such as noise.relative=0.1; null removes it.")
  List<String> assignments = new ArrayList<>();
}
