package org.palpate.runtime.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.palpate.runtime.platform.Host;
import picocli.CommandLine.Command;

/** {@code palpate models}. */
@Command(name = "models", description = "List the ready-made models, with what each assumes.")
final class ModelsCommand extends Subcommand {
  record Listed(String name, String file, String description) {}

  @Override
  Output perform(Host host, Terminal terminal) {
    List<Listed> models =
        host.readyModels().all().stream()
            .map(model -> new Listed(model.name(), model.file().toString(), model.description()))
            .toList();
    if (models.isEmpty()) {
      return new Output("This installation has no ready-made models.\n", models);
    }
    String text =
        models.stream()
            .map(model -> model.name + "\n" + model.description.indent(2) + "\n")
            .collect(Collectors.joining());
    return new Output(
        Terminal.printable(text) + "'palpate sample NAME SCAN --out DIR' answers a scan.\n",
        models);
  }
}
