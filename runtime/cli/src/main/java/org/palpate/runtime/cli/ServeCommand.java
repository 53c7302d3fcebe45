package org.palpate.runtime.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.queues.EmbeddedBroker;
import org.palpate.runtime.platform.Host;
import org.palpate.server.Home;
import org.palpate.server.Server;
import org.palpate.web.Web;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code palpate serve}. */
@Command(
    name = "serve",
    description = "Run the drop folders, the queues, custom routes and the page.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ServeCommand extends Subcommand {
  private static final int MAX_QUEUE = 10_000;

  @Option(
      names = "--home",
      required = true,
      paramLabel = "DIR",
      description = "The server's folder; it is made if need be.")
  private Path path;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The page's port; 0 for any. By default 8080, or any if that is taken.")
  private @Nullable Integer port;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Where the page listens; by default ${DEFAULT-VALUE}.")
  private String bind = "127.0.0.1";

  @Option(
      names = "--host-name",
      paramLabel = "NAME",
      description = "A name that the page is reached by.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "The page's password; or set PALPATE_PASSWORD.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--broker-port",
      paramLabel = "P",
      description =
          "The embedded broker's port; 0 for any. By default 61616, or any if that is taken.")
  private @Nullable Integer brokerPort;

  @Option(
      names = "--broker-bind",
      paramLabel = "ADDRESS",
      description = "Where the embedded broker listens; by default ${DEFAULT-VALUE}.")
  private String brokerBind = "127.0.0.1";

  @Mixin private BrokerFlags broker;

  @Option(
      names = "--key-store",
      paramLabel = "FILE",
      description = "A PKCS #12 file; with it, the page and the embedded broker speak TLS.")
  private @Nullable Path keyStore;

  @Option(
      names = "--key-store-password-file",
      paramLabel = "FILE",
      description = "Or set PALPATE_KEY_STORE_PASSWORD.")
  private @Nullable Path keyStorePasswordFile;

  @Option(names = "--workers-only", description = "Leave all scans and simulations to workers.")
  private boolean workersOnly;

  @Option(
      names = "--patience",
      paramLabel = "SECONDS",
      description = "How long a scan that looks cut short may rest; by default ${DEFAULT-VALUE}.")
  private int patience = 30;

  @Option(
      names = "--queue-limit",
      paramLabel = "N",
      description = "How many scans may wait; by default ${DEFAULT-VALUE}, which is the most.")
  private int queueLimit = MAX_QUEUE;

  @Option(
      names = "--keep-folders",
      description = "Keep the inbox's subfolders in results/, as in results/MODEL/patient-a/scan.")
  private boolean keepFolders;

  @Override
  Output perform(Host host, Terminal terminal) throws Exception {
    Server.Options options = options();
    Home home = new Home(path.toAbsolutePath().normalize()).prepared();
    terminal.logTo(home.log());
    host.watchItsFolders();
    host.watch(home.plugins());
    try (Server server = new Server(home, options, host.catalog(), host.camel(), terminal)) {
      Server.Addresses addresses = server.addresses();
      terminal.say(
          "serving %s\npage: %s\nbroker: %s"
              .formatted(home.path(), addresses.page(), addresses.broker()));
      return untilStopped();
    }
  }

  private Server.Options options() {
    if (queueLimit < 1 || queueLimit > MAX_QUEUE) {
      throw new InputException(
          "--queue-limit must be from 1 to " + MAX_QUEUE + ", not " + queueLimit);
    } else if (patience < 0) {
      throw new InputException("--patience must be at least 0, not " + patience);
    }
    String storePassword =
        Objects.toString(Secrets.find(keyStorePasswordFile, "PALPATE_KEY_STORE_PASSWORD"), "");
    if (keyStore != null) {
      Secrets.checkKeyStore(keyStore, storePassword);
    }
    return new Server.Options(
        new Web.Options(
            bind,
            port,
            Secrets.find(passwordFile, "PALPATE_PASSWORD"),
            names,
            keyStore,
            storePassword),
        new EmbeddedBroker.Options(
            brokerBind, brokerPort, broker.user, broker.password(), keyStore, storePassword),
        broker.named().orElse(null),
        !workersOnly,
        Duration.ofSeconds(patience),
        queueLimit,
        keepFolders);
  }
}
