package org.palpate.runtime.cli;

import org.palpate.runtime.platform.Host;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code palpate completion}. */
@Command(name = "completion", description = "Print a completion script for bash and zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  Output perform(Host host, Terminal terminal) {
    String script = AutoComplete.bash("palpate", Palpate.commandLine());
    return new Output(script, script);
  }
}
