package org.palpate.runtime.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.palpate.api.InputException;
import org.palpate.queues.Broker;
import org.palpate.queues.DeadLetters;
import org.palpate.runtime.platform.Host;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code palpate dead-letters}. */
@Command(
    name = "dead-letters",
    description = "List, retry or discard the jobs at which every try failed.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DeadLettersCommand extends Subcommand {
  @Mixin private BrokerFlags flags;

  @Option(names = "--retry", paramLabel = "ID", description = "Queue this job again.")
  private List<String> retried = new ArrayList<>();

  @Option(
      names = "--discard",
      paramLabel = "ID",
      description = "Give this job up: a scan moves to failed/, and draws count as failed.")
  private List<String> discarded = new ArrayList<>();

  @Override
  Output perform(Host host, Terminal terminal) throws IOException, InterruptedException {
    Broker broker = flags.required();
    broker.verify();
    DeadLetters dead = new DeadLetters(broker);
    for (String id : retried) {
      require(dead.retry(id), id);
    }
    for (String id : discarded) {
      require(dead.discard(id), id);
    }
    List<DeadLetters.Entry> left = dead.list();
    String lines =
        left.stream()
            .map(job -> job.id() + "  " + job.title() + ": " + job.reason() + "\n")
            .collect(Collectors.joining());
    return new Output(left.isEmpty() ? "no dead letters\n" : Terminal.printable(lines), left);
  }

  private static void require(boolean found, String id) {
    if (!found) {
      throw new InputException("there is no dead letter " + id);
    }
  }
}
