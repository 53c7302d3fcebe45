package org.palpate.runtime.platform;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.jspecify.annotations.Nullable;
import org.palpate.queues.Broker;
import org.palpate.queues.Workers;
import org.palpate.routes.BuiltInRoutes;
import org.palpate.routes.PalpateComponent;
import org.palpate.routes.Sender;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;
import org.palpate.study.ReadyModels;
import org.palpate.study.dataset.Draws;
import org.slf4j.LoggerFactory;

/** Felix and Camel together; each starts when it is first needed. */
public final class Host implements Closeable {
  private final List<Path> pluginFolders;
  private final Progress progress;
  private @Nullable Platform platform;
  // It sets the platform, which is read only after this thread has ended.
  private @Nullable Thread starter;
  private @Nullable CamelContext camel;
  private @Nullable Sender sender;

  /** A host with the installation's plugins, and those of further folders. */
  public Host(List<Path> pluginFolders, Progress progress) {
    this.pluginFolders = List.copyOf(pluginFolders);
    this.progress = progress;
  }

  /** Starts Felix on a thread of its own, and returns at once. */
  public void startFelixEarly() {
    if (starter == null && platform == null) {
      starter = new Thread(this::tryToStartFelix, "palpate-felix-start");
      starter.start();
    }
  }

  private void tryToStartFelix() {
    try {
      platform = newPlatform();
    } catch (IOException | RuntimeException | LinkageError e) {
      // The first use tries again, and reports the failure.
      LoggerFactory.getLogger(Host.class).debug("cannot start Felix early", e);
    }
  }

  /** An interrupt is passed on, and the thread still gets the time to clean up. */
  private void awaitStarter() {
    boolean interrupted = false;
    while (starter != null) {
      try {
        starter.join();
        starter = null;
      } catch (InterruptedException e) {
        interrupted = true;
        Objects.requireNonNull(starter).interrupt();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** The installed services. */
  public Catalog catalog() throws IOException {
    return platform();
  }

  /** Loads a folder's jars, and from then on follows it. */
  public void watch(Path folder) throws IOException {
    platform().reportJarsTo(progress::say);
    platform().watch(folder);
  }

  /** Follows the folders that it was made with. */
  public void watchItsFolders() throws IOException {
    for (Path folder : pluginFolders) {
      watch(folder);
    }
  }

  /** The installation's ready-made models; asking starts nothing. */
  public ReadyModels readyModels() {
    return ReadyModels.of(home());
  }

  private static Path home() {
    return Path.of(System.getProperty("palpate.home", "."));
  }

  private Platform platform() throws IOException {
    awaitStarter();
    if (platform == null) {
      platform = newPlatform();
    }
    return platform;
  }

  private Platform newPlatform() throws IOException {
    return new Platform(home(), pluginFolders, progress::warn);
  }

  /** Camel, with the {@code palpate:} component and the built-in routes. */
  public CamelContext camel() throws Exception {
    if (camel == null) {
      CamelContext context = new DefaultCamelContext();
      context.disableJMX();
      context.addRoutes(new BuiltInRoutes());
      context.addComponent("palpate", new PalpateComponent(catalog(), progress));
      context.start();
      camel = context;
    }
    return camel;
  }

  /** Has draws solved by a broker's workers, and returns that place. */
  public Draws.Place solveAt(Broker broker) throws Exception {
    broker.verify();
    Draws.Place workers = new Workers(broker, UUID.randomUUID().toString(), progress);
    camel().getComponent("palpate", PalpateComponent.class).solveAt(workers);
    return workers;
  }

  /** Sends a file through a built-in route, on this thread, and throws what the route threw. */
  public org.apache.camel.Message send(String route, Path body, Map<String, Object> headers)
      throws Exception {
    if (sender == null) {
      sender = new Sender(camel());
    }
    return sender.send(route, body, headers);
  }

  @Override
  public void close() throws IOException {
    awaitStarter();
    // An interrupt that cancelled the work must not also cut the clean-up short.
    boolean interrupted = Thread.interrupted();
    try (Platform felix = platform) {
      if (camel != null) {
        camel.stop();
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
