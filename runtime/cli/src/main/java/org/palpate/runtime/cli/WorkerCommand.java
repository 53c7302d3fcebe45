package org.palpate.runtime.cli;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.palpate.queues.Broker;
import org.palpate.queues.Worker;
import org.palpate.routes.Sender;
import org.palpate.runtime.platform.Host;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code palpate worker}. */
@Command(name = "worker", description = "Take simulations and scans from a broker, until stopped.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class WorkerCommand extends Subcommand {
  @Mixin private BrokerFlags flags;

  @Override
  Output perform(Host host, Terminal terminal) throws Exception {
    Broker broker = flags.required();
    try {
      broker.verify();
    } catch (IOException notYet) {
      // A batch system may start the workers first.
      terminal.warn(notYet.getMessage() + ". Waiting for it");
      broker.awaitVerified();
    }
    host.watchItsFolders();
    // The environment's name for the machine, since asking Java would query the name server.
    String machine =
        Stream.of("SLURMD_NODENAME", "HOSTNAME", "COMPUTERNAME")
            .map(System::getenv)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("worker");
    String name = machine + ":" + ProcessHandle.current().pid();
    try (Worker worker =
        new Worker(
            new Worker.Setup(name, broker, host.catalog(), new Sender(host.camel()), terminal),
            null)) {
      terminal.say(name + " works for " + broker);
      return untilStopped();
    }
  }
}
