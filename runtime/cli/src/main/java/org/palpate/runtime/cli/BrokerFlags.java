package org.palpate.runtime.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.queues.Broker;
import picocli.CommandLine.Option;

/** The flags that name a broker. */
final class BrokerFlags {
  @Option(
      names = "--broker",
      paramLabel = "URL",
      description = "An Artemis broker, such as tcp://127.0.0.1:61616.")
  private @Nullable String url;

  @Option(
      names = "--broker-user",
      paramLabel = "NAME",
      description = "By default ${DEFAULT-VALUE}.")
  String user = "palpate";

  @Option(
      names = "--broker-password-file",
      paramLabel = "FILE",
      description = "Or set PALPATE_BROKER_PASSWORD.")
  private @Nullable Path passwordFile;

  @Nullable String password() {
    return Secrets.find(passwordFile, "PALPATE_BROKER_PASSWORD");
  }

  Optional<Broker> named() {
    return Optional.ofNullable(url).map(address -> new Broker(address, user, password()));
  }

  Broker required() {
    return named()
        .orElseThrow(
            () -> new InputException("this needs --broker URL, which 'palpate serve' prints"));
  }
}
