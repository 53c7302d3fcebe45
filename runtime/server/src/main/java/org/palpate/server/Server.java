package org.palpate.server;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.component.properties.PropertiesComponent;
import org.jspecify.annotations.Nullable;
import org.palpate.queues.Broker;
import org.palpate.queues.EmbeddedBroker;
import org.palpate.queues.ModelStore;
import org.palpate.queues.Worker;
import org.palpate.queues.Workers;
import org.palpate.routes.PalpateComponent;
import org.palpate.routes.Sender;
import org.palpate.study.Catalog;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.palpate.study.store.Format;
import org.palpate.web.Backend;
import org.palpate.web.Web;

/**
 * Everything that {@code palpate serve} starts, in a Camel context that has the built-in routes.
 */
public final class Server implements AutoCloseable {
  private static final Format<Addresses> FORMAT =
      new Format<>("palpate-server", 1, Addresses.class)
          .storedAs(
              StoredAddresses.class,
              live -> new StoredAddresses(live.page, live.broker, live.pid),
              stored -> new Addresses(stored.page, stored.broker, stored.pid));

  /** The keys of {@code server.json}. */
  record StoredAddresses(String page, String broker, long pid) {}

  /**
   * How it runs.
   *
   * @param outside a broker to use instead of the embedded one
   * @param works false to leave all scans and draws to workers
   * @param patience how long a file that looks cut short may stay unchanged before it fails
   * @param queueLimit how many scans may wait
   * @param keepFolders true to keep the inbox's subfolders in {@code results/}
   */
  public record Options(
      Web.Options web,
      EmbeddedBroker.Options embedded,
      @Nullable Broker outside,
      boolean works,
      Duration patience,
      int queueLimit,
      boolean keepFolders) {}

  /** Where it listens. */
  public record Addresses(String page, String broker, long pid) {
    /** Those of the server that runs, or last ran, in a home. */
    public static Optional<Addresses> of(Home home) throws IOException {
      return FORMAT.read(home.addresses());
    }
  }

  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private final Progress progress;
  private final Addresses addresses;

  /** Starts; the home has been {@link Home#prepared}. */
  public Server(Home home, Options options, Catalog catalog, CamelContext camel, Progress progress)
      throws Exception {
    this.progress = progress;
    try {
      addresses = start(home, options, catalog, camel);
    } catch (Exception e) {
      close();
      throw e;
    }
  }

  private Addresses start(Home home, Options options, Catalog catalog, CamelContext camel)
      throws Exception {
    String owner = keep(new HomeLock(home)).owner();
    Files.deleteIfExists(home.addresses());
    Broker broker = options.outside;
    String brokerUrl = String.valueOf(broker);
    if (broker == null) {
      EmbeddedBroker embedded =
          keep(new EmbeddedBroker(home.state("broker"), options.embedded, progress));
      broker = embedded.inProcess();
      brokerUrl = embedded.url();
    } else {
      broker.verify();
    }
    PalpateComponent palpate = camel.getComponent("palpate", PalpateComponent.class);
    Workers draws = new Workers(broker, owner, progress);
    palpate.solveAt(draws);
    PropertiesComponent placeholders = (PropertiesComponent) camel.getPropertiesComponent();
    // Or {{home}} would be the environment's HOME.
    placeholders.setEnvironmentVariableMode(
        PropertiesComponent.ENVIRONMENT_VARIABLES_MODE_FALLBACK);
    placeholders.setSystemPropertiesMode(PropertiesComponent.SYSTEM_PROPERTIES_MODE_FALLBACK);
    placeholders.addOverrideProperty("home", home.path().toString());
    camel.addComponent("jms", RouteQueues.on(keep(broker.connections())));
    // Custom routes stop while their broker is still there.
    camel.getShutdownStrategy().setTimeout(3);
    atEnd(camel::stop);

    ModelStore store = new ModelStore(home.state("models"));
    ServerParts parts =
        new ServerParts(
            home,
            options,
            owner,
            broker,
            catalog,
            palpate,
            store,
            new JobList(home, progress),
            new FailedFolder(home),
            progress);
    CustomRoutes custom = new CustomRoutes(home, camel, progress);
    // Custom routes start last, and must not miss the events of jobs that resume before that.
    palpate.holdEvents();
    Scans scans = keep(new Scans(parts));
    ModelFolder modelFolder = new ModelFolder(parts, scans);
    Sender routes = new Sender(camel);
    if (options.works) {
      keep(
          new Worker(
              new Worker.Setup("the server", broker, catalog, routes, progress),
              new Worker.HostingServer(owner, store, draws, scans::isOpen)));
    }
    Studies studies = keep(new Studies(parts, routes, modelFolder));
    Inbox inbox = new Inbox(parts, modelFolder, scans, studies);
    Backend backend = new ServerBackend(parts, modelFolder, scans, studies, inbox, custom);
    String page = Web.start(camel, options.web, backend, home.state("uploads"));
    HomeUpkeep upkeep = new HomeUpkeep(home, modelFolder::names, progress);
    FolderRoutes watches =
        new FolderRoutes(
            Map.of(
                "home",
                upkeep::look,
                "history",
                parts.jobList()::saveTheRest,
                "models",
                modelFolder::look,
                "inbox",
                inbox::look,
                "studies",
                studies::look,
                "routes",
                custom::look),
            progress);
    camel.addRoutes(watches);
    camel.addRoutes(new MemoryTrimmer());
    atEnd(watches::stopLooking);
    custom.startAll();
    palpate.releaseEvents();

    Addresses listening = new Addresses(page, brokerUrl, ProcessHandle.current().pid());
    FORMAT.write(home.addresses(), listening);
    atEnd(() -> Files.deleteIfExists(home.addresses()));
    return listening;
  }

  private <T extends AutoCloseable> T keep(T part) {
    parts.push(part);
    return part;
  }

  private void atEnd(AutoCloseable lastStep) {
    parts.push(lastStep);
  }

  /** Where it listens. */
  public Addresses addresses() {
    return addresses;
  }

  /** Stops; whatever is under way carries on at the next start. */
  @Override
  public void close() {
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (Exception e) {
        progress.warn("while stopping: " + Causes.describe(e));
      }
    }
  }
}
