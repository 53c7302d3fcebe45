package org.palpate.routes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultComponent;
import org.palpate.study.Catalog;
import org.palpate.study.Progress;
import org.palpate.study.dataset.Draws;
import org.palpate.study.posterior.Posterior;

/** Palpate's stages as Camel endpoints. */
public final class PalpateComponent extends DefaultComponent {
  private final Catalog catalog;
  private final Progress progress;
  private final ModelCache warm;
  private final Set<Consumer<Event>> listeners = ConcurrentHashMap.newKeySet();
  private volatile Draws.Place place = Draws.Place.HERE;

  /** A component that finds its services in {@code catalog}. */
  public PalpateComponent(Catalog catalog, Progress progress) {
    this.catalog = catalog;
    this.progress = progress;
    warm = new ModelCache(catalog);
  }

  /** Sends draws to another place, such as workers, to be solved. */
  public void solveAt(Draws.Place elsewhere) {
    place = elsewhere;
  }

  /** Sends an event to the routes that start from {@code palpate:events}. */
  public void announce(Event event) {
    listeners.forEach(listener -> listener.accept(event));
  }

  /** Loads a model ahead of its first scan. */
  public void warmUp(Path model) throws IOException, InterruptedException {
    warm.use(catalog.readyModels().locate(model, progress::say), Posterior::model);
  }

  /** Unloads the models that use a plugin which has been replaced. */
  public void tidy() {
    warm.tidy();
  }

  Catalog catalog() {
    return catalog;
  }

  ModelCache warm() {
    return warm;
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
      case "events" -> new EventEndpoint(uri, this, options, listeners);
      case "open" -> new PalpateEndpoint(uri, this, Messages::open);
      case "sample" -> new PalpateEndpoint(uri, this, new Sampling(options, this));
      default ->
          new PalpateEndpoint(uri, this, new RunStage(RunStage.Stage.named(name), options, this));
    };
  }

  @Override
  protected void doStop() throws Exception {
    warm.close();
    super.doStop();
  }
}
