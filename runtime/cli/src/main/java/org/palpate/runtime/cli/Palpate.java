package org.palpate.runtime.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.palpate.diffusion.engine.Devices;
import org.palpate.study.Release;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code palpate} command. */
@Command(
    name = "palpate",
    description = "From a noisy deformation scan to a stiffness map with honest uncertainty.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT)
public final class Palpate {
  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          StageCommand.RunAll.class,
          StageCommand.Generate.class,
          StageCommand.Normalize.class,
          StageCommand.Train.class,
          SampleCommand.class,
          ModelsCommand.class,
          SimulateCommand.class,
          InspectCommand.class,
          CheckCommand.class,
          CompareCommand.class,
          ReferenceCommand.class,
          PluginsCommand.class,
          NewPluginCommand.class,
          ServeCommand.class,
          WorkerCommand.class,
          DeadLettersCommand.class,
          SettingsCommand.class,
          SchemaCommand.class,
          CompletionCommand.class,
          BenchCommand.class);

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      scope = CommandLine.ScopeType.INHERIT,
      description = "A further folder of plugin jars.")
  void addPlugins(List<Path> folders) {
    plugins.addAll(folders);
  }

  final Set<Path> plugins = new LinkedHashSet<>();

  @Option(
      names = "--device",
      paramLabel = "DEVICE",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Where networks run: auto (the default), cpu or cuda:N.")
  String device = Devices.AUTO;

  private Palpate() {}

  /** Runs one command, and returns its exit status: 0 done, 2 wrong input, 1 anything else. */
  public static int execute(List<String> arguments, PrintWriter out, PrintWriter err) {
    return parserOf(neededFor(arguments))
        .setOut(out)
        .setErr(err)
        .execute(arguments.toArray(String[]::new));
  }

  /** The parser, with every command and flag. */
  public static CommandLine commandLine() {
    return parserOf(COMMANDS);
  }

  /** Reading the flags of every command takes a noticeable part of a short one's time. */
  private static List<Class<? extends Subcommand>> neededFor(List<String> arguments) {
    String first = arguments.isEmpty() ? "" : arguments.get(0);
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream()
            .filter(type -> type.getAnnotation(Command.class).name().equals(first))
            .toList();
    return named.isEmpty() ? COMMANDS : named;
  }

  private static CommandLine parserOf(List<Class<? extends Subcommand>> commands) {
    CommandLine line = new CommandLine(new Palpate());
    commands.forEach(line::addSubcommand);
    line.getCommandSpec().version("palpate " + Release.version());
    for (CommandLine command : line.getSubcommands().values()) {
      command.getCommandSpec().version(line.getCommandSpec().version());
      command.<Subcommand>getCommand().declareFlags(command.getCommandSpec());
    }
    return line.setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28)
        .setParameterExceptionHandler(Palpate::refuse);
  }

  private static int refuse(ParameterException e, String[] arguments) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (arguments.length == 0) {
      command.usage(err);
    } else {
      err.println("palpate: " + e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return Failure.WRONG_INPUT;
  }
}
