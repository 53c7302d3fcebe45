package org.palpate.runtime.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;
import org.palpate.queues.Broker;
import org.palpate.routes.Headers;
import org.palpate.runtime.platform.Host;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that send a study through a built-in route. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class StageCommand extends Subcommand {
  @Command(
      name = "run",
      description = "Run all stages, answer a few unseen scans, and write a report.")
  static final class RunAll extends StageCommand {}

  @Command(name = "generate", description = "Simulate the study's dataset.")
  static final class Generate extends StageCommand {}

  @Command(name = "normalize", description = "Derive the scales, generating first if needed.")
  static final class Normalize extends StageCommand {}

  @Command(name = "train", description = "Train the model, after any stages that are missing.")
  static final class Train extends StageCommand {}

  @Parameters(paramLabel = "STUDY", description = "The study file.")
  private Path study;

  @Option(
      names = "--out",
      paramLabel = "RUN",
      description = "The run's folder; by default runs/NAME.")
  private @Nullable Path out;

  @Option(names = "--fresh", description = "Start over; what the run holds moves to RUN/previous/.")
  private boolean fresh;

  @Mixin private Overriding overriding;

  @Mixin private BrokerFlags flags;

  @Override
  final Output perform(Host host, Terminal terminal) throws Exception {
    Map<String, Object> headers =
        new HashMap<>(Map.of(Headers.SET, overriding.assignments, Headers.FRESH, fresh));
    if (out != null) {
      headers.put(Headers.RUN, out);
    }
    Broker broker = flags.named().orElse(null);
    if (broker != null) {
      host.solveAt(broker);
    }
    Message done = host.send(getClass().getAnnotation(Command.class).name(), study, headers);
    Map<String, String> facts = new LinkedHashMap<>();
    for (var result :
        List.of(
            Map.entry("run", Headers.RUN),
            Map.entry("model", Headers.MODEL),
            Map.entry("report", Headers.REPORT))) {
      if (done.getHeader(result.getValue()) instanceof String path) {
        facts.put(result.getKey(), path);
      }
    }
    return Output.of(facts);
  }
}
