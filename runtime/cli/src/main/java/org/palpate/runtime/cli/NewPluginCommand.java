package org.palpate.runtime.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.runtime.platform.Host;
import org.palpate.runtime.platform.PluginKind;
import org.palpate.runtime.platform.PluginProject;
import org.palpate.study.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code palpate new-plugin}. */
@Command(
    name = "new-plugin",
    description = "Write a Maven project for a plugin, with a test and a study.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class NewPluginCommand extends Subcommand {
  @Parameters(paramLabel = "NAME", description = "The service's type name, such as my-solver.")
  private String name;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The project's folder; by default NAME.")
  private @Nullable Path out;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      defaultValue = "forward",
      description =
          "What it starts as: forward (the default), prior, noise, architecture or recipe.")
  private String kind;

  @Override
  Output perform(Host host, Terminal terminal) throws IOException {
    PluginProject project = new PluginProject(name, PluginKind.named(kind));
    Role<?> role = project.kind().role();
    if (host.catalog().find(role, project.type()).isPresent()) {
      throw new InputException(
          "the "
              + role.noun()
              + " '"
              + project.type()
              + "' is installed already; choose another name");
    }
    Path folder = out != null ? out : Path.of(name);
    if (!project.write(folder)) {
      terminal.warn(
          "lib/ has the contract's sources but no Javadoc, since this Java could not make it; a JDK can");
    }
    terminal.say(
        "In that folder, run: mvn package, and then: palpate run study.yaml --plugins target");
    return Output.of(Map.of("project", folder.toString()));
  }
}
