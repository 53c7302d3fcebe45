package org.palpate.routes;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultComponent;
import org.jspecify.annotations.Nullable;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Draws;
import org.palpate.study.posterior.Posterior;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Palpate's stages as Camel endpoints. Camel finds this component on the class path, and it then
 * starts the plugins of the {@link Installation} by itself.
 */
public final class PalpateComponent extends DefaultComponent {
  static final List<String> ENDPOINTS =
      List.of(
          "generate", "normalize", "train", "cases", "report", "check", "sample", "open", "events");

  private static final Logger LOG = LoggerFactory.getLogger(PalpateComponent.class);

  private record Services(Catalog catalog, ModelCache models) {}

  private final @Nullable Catalog given;
  private final Progress progress;
  private final EventBus events = new EventBus();
  private volatile Draws.Place place = Draws.Place.HERE;
  private @Nullable Path installation;
  private List<Path> pluginFolders = List.of();
  private @Nullable Services services;

  /** The component as Camel makes it. It starts its own plugins, and reports to the log. */
  public PalpateComponent() {
    given = null;
    progress = new LoggedProgress();
  }

  /** A component that finds its services in {@code catalog}, which the caller closes. */
  public PalpateComponent(Catalog catalog, Progress progress) {
    given = catalog;
    this.progress = progress;
  }

  /** The folder that Palpate is installed in. */
  public synchronized void setInstallation(String folder) {
    requireUnused("installation");
    installation = Path.of(folder);
  }

  /** Further folders of plugin jars, separated by commas. */
  public synchronized void setPlugins(String folders) {
    requireUnused("plugins");
    pluginFolders =
        Stream.of(folders.split(","))
            .filter(name -> !name.isBlank())
            .map(name -> Path.of(name.strip()))
            .toList();
  }

  private void requireUnused(String option) {
    if (given != null || services != null) {
      throw new IllegalStateException(
          "the option '" + option + "' cannot be set once the component has its plugins");
    }
  }

  /** Sends draws to another place, such as workers, to be solved. */
  public void solveAt(Draws.Place elsewhere) {
    place = elsewhere;
  }

  /** Sends an event to the routes that start from {@code palpate:events}. */
  public void announce(Event event) {
    events.publish(event);
  }

  /** Keeps events back until {@link #releaseEvents}, for routes that have yet to start. */
  public void holdEvents() {
    events.hold();
  }

  /** Delivers the events that were kept back, in order. */
  public void releaseEvents() {
    events.release();
  }

  /** Loads a model ahead of its first scan. */
  public void warmUp(Path model) throws IOException, InterruptedException {
    models().use(catalog().readyModels().locate(model, progress::say), Posterior::model);
  }

  /** Unloads the models that use a plugin which has been replaced. */
  public void tidy() {
    models().tidy();
  }

  Catalog catalog() {
    return services().catalog;
  }

  ModelCache models() {
    return services().models;
  }

  /** They start at their first use, since Camel may start a component before it sets options. */
  private synchronized Services services() {
    if (services == null) {
      Catalog catalog =
          given != null ? given : Installation.open(installation, pluginFolders, progress::warn);
      services = new Services(catalog, new ModelCache(catalog));
    }
    return services;
  }

  Draws.Place place() {
    return place;
  }

  Progress progress(Exchange exchange) {
    return exchange.getMessage().getHeader(Headers.PROGRESS) instanceof Progress own
        ? own
        : progress;
  }

  @Override
  protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
    Map<String, String> options = new LinkedHashMap<>();
    parameters.forEach((key, value) -> options.put(key, value.toString()));
    parameters.clear();
    return switch (name) {
      case "events" -> new EventEndpoint(uri, this, options, events);
      case "open" -> new PalpateEndpoint(uri, this, Messages::open);
      case "sample" -> new PalpateEndpoint(uri, this, new Sampling(options, this));
      default ->
          new PalpateEndpoint(uri, this, new RunStage(RunStage.Stage.named(name), options, this));
    };
  }

  @Override
  protected void doStop() throws Exception {
    closeServices();
    super.doStop();
  }

  private synchronized void closeServices() throws IOException {
    if (services != null) {
      services.models.close();
      if (given == null && services.catalog instanceof Closeable own) {
        services = null;
        own.close();
      }
    }
  }

  private static final class LoggedProgress implements Progress {
    @Override
    public void say(String message) {
      LOG.info("{}", message);
    }

    @Override
    public void warn(String message) {
      LOG.warn("{}", message);
    }
  }
}
