package org.palpate.runtime.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.palpate.api.Setting;
import org.palpate.api.Settings;
import org.palpate.api.ValueType;
import org.palpate.diffusion.engine.Devices;
import org.palpate.runtime.platform.Host;
import org.palpate.study.Progress;
import org.palpate.study.file.Section;
import org.palpate.study.store.Format;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/**
 * What all commands share: a host, a terminal, flags from declared settings, and one way to fail.
 */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class Subcommand implements Callable<Integer> {
  @CommandLine.Spec private CommandSpec spec;
  @CommandLine.ParentCommand private Palpate parent;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  /** Does the command's work. */
  abstract Output perform(Host host, Terminal terminal) throws Exception;

  /** Settings that are flags of this command. */
  List<Setting<?>> flagSettings() {
    return List.of();
  }

  final void declareFlags(CommandSpec command) {
    for (Setting<?> setting : flagSettings()) {
      boolean flag = setting.type() instanceof ValueType.Flag;
      command.addOption(
          OptionSpec.builder("--" + setting.name())
              .type(String.class)
              .arity(flag ? "0" : "1")
              .fallbackValue("true")
              .paramLabel(flag ? "" : Help.label(setting.type()))
              .description(setting.help().replace("%", "%%") + ".")
              .build());
    }
  }

  /** The flags of {@link #flagSettings} that were given, as typed. */
  final Map<String, String> flags() {
    Map<String, String> given = new LinkedHashMap<>();
    for (Setting<?> setting : flagSettings()) {
      OptionSpec matched = spec.commandLine().getParseResult().matchedOption(setting.name());
      if (matched != null) {
        given.put(
            setting.name(), setting.type() instanceof ValueType.Flag ? "true" : matched.getValue());
      }
    }
    return given;
  }

  /** The same, checked and typed. */
  final Settings flagValues() {
    return Section.ofFlags(flagSettings(), flags());
  }

  final Host newHost(Progress progress) {
    return new Host(List.copyOf(parent.plugins), progress);
  }

  /** For a command that works until a signal ends it. */
  static Output untilStopped() {
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException stopped) {
      LoggerFactory.getLogger(Subcommand.class).info("stopping");
    }
    return Output.of(Map.of());
  }

  @Override
  public final Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    try (Terminal terminal = new Terminal(spec.commandLine().getErr())) {
      Output output;
      try (Host host = newHost(terminal)) {
        Devices.prefer(parent.device);
        output = perform(host, terminal);
      } catch (Exception
          | OutOfMemoryError
          | LinkageError
          | StackOverflowError
          | AssertionError e) {
        return Failure.report(e, terminal);
      }
      terminal.clear();
      out.print(json ? Format.json(output.data()) : output.text());
      out.flush();
      return 0;
    }
  }
}
