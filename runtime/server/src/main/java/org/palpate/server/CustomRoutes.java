package org.palpate.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Route;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.support.RoutePolicySupport;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.TextFiles;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.palpate.study.store.Arrivals;
import org.palpate.study.store.FileState;
import org.palpate.web.Backend;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** {@code routes/}: each file's routes start, restart and stop on their own. */
final class CustomRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(CustomRoutes.class);
  private static final int SECONDS_TO_STOP = 10;

  /** {@code text} is the content that runs, which is an earlier one where there is a problem. */
  private record Loaded(FileState stamp, String text, Backend.RouteCard card) {}

  private final Home home;
  private final ModelCamelContext camel;
  private final Progress progress;
  private final Arrivals arrivals = new Arrivals();
  private final Map<Path, Loaded> loaded = new ConcurrentSkipListMap<>();

  CustomRoutes(Home home, CamelContext camel, Progress progress) {
    this.home = home;
    this.camel = (ModelCamelContext) camel;
    this.progress = progress;
  }

  List<Backend.RouteCard> cards() {
    return loaded.values().stream().map(Loaded::card).toList();
  }

  /** Starts the files that are there, without waiting for them to come to rest. */
  void startAll() throws IOException {
    for (Path file : Arrivals.files(home.routes(), ".yaml", ".yml")) {
      FileState.of(file)
          .ifPresent(stamp -> loaded.put(file, load(new Arrivals.Settled(file, stamp, 0), null)));
    }
  }

  void look() throws Exception {
    List<Path> files = Arrivals.files(home.routes(), ".yaml", ".yml");
    for (Path gone : loaded.keySet().stream().filter(file -> !files.contains(file)).toList()) {
      remove(Objects.requireNonNull(loaded.remove(gone)).card.routes());
      progress.say("the routes of " + gone.getFileName() + " have stopped");
      // Another file may have wanted one of its ids.
      loaded.values().removeIf(other -> other.card.routes().isEmpty());
    }
    Writers writers = new Writers();
    for (Arrivals.Settled file : arrivals.among(files)) {
      Loaded earlier = loaded.get(file.file());
      if ((earlier == null || !earlier.stamp.equals(file.stamp())) && !writers.hold(file.file())) {
        loaded.put(file.file(), load(file, earlier));
      }
    }
  }

  private Loaded load(Arrivals.Settled file, @Nullable Loaded earlier) {
    List<String> running = new ArrayList<>(earlier == null ? List.of() : earlier.card.routes());
    boolean ran = !running.isEmpty();
    try {
      String text = TextFiles.read(file.file(), 1 << 20);
      replace(running, file.name(), text);
      progress.say("the routes of " + file.name() + " run: " + String.join(", ", running));
      return new Loaded(
          file.stamp(), text, new Backend.RouteCard(file.name(), List.copyOf(running), null));
    } catch (Exception | LinkageError e) {
      LOG.info("{} cannot be loaded", file.file(), e);
      String text = earlier == null ? "" : earlier.text;
      if (ran && running.isEmpty()) {
        restore(running, file.name(), text);
      }
      String problem =
          file.file()
              + ": "
              + explain(e)
              + (running.isEmpty() ? "" : "\nIts earlier routes keep running");
      progress.warn(problem);
      return new Loaded(
          file.stamp(), text, new Backend.RouteCard(file.name(), List.copyOf(running), problem));
    }
  }

  private void restore(List<String> running, String name, String text) {
    try {
      replace(running, name, text);
    } catch (Exception e) {
      LOG.info("the earlier routes of {} no longer start", name, e);
    }
  }

  /** Keeps {@code running} true to what runs, also when it throws. */
  private void replace(List<String> running, String name, String text) throws Exception {
    String stem = name.replaceFirst("\\.[^.]*$", "");
    Resource resource = ResourceHelper.fromString(stem.replace('.', '-') + ".yaml", text);
    RouteBuilder builder =
        (RouteBuilder)
            PluginHelper.getRoutesLoader(camel).findRoutesBuilders(resource).iterator().next();
    List<String> ids = new ArrayList<>();
    for (RouteDefinition route : builder.configureRoutes(camel).getRoutes()) {
      if (!route.hasCustomIdAssigned()) {
        route.routeId(stem + "-" + (ids.size() + 1));
      }
      String id = route.getRouteId();
      if (ids.contains(id) || (camel.getRouteDefinition(id) != null && !running.contains(id))) {
        throw new InputException("another route has the id '" + id + "'");
      }
      ids.add(id);
      route.routePolicy(new Failures());
    }
    remove(running);
    running.clear();
    try {
      camel.addRoutes(builder);
    } catch (Exception | LinkageError e) {
      remove(ids);
      throw e;
    }
    running.addAll(ids);
  }

  private void remove(List<String> ids) throws Exception {
    for (String id : ids) {
      RouteDefinition route = camel.getRouteDefinition(id);
      camel.getRouteController().stopRoute(id, SECONDS_TO_STOP, TimeUnit.SECONDS);
      if (route != null) {
        camel.removeRouteDefinition(route);
      }
    }
  }

  private static String explain(Throwable thrown) {
    Throwable root =
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
            .reduce(thrown, (outer, inner) -> inner);
    Throwable telling =
        Causes.find(thrown, MarkedYamlEngineException.class)
            .<Throwable>map(placed -> placed)
            .orElse(root);
    String text = Objects.toString(telling.getMessage(), telling.toString()).strip();
    return telling.equals(root) ? text : text + "\n" + root.getMessage();
  }

  /** Camel would only log a message that failed. */
  private final class Failures extends RoutePolicySupport {
    @Override
    public void onExchangeDone(Route route, Exchange exchange) {
      Exception failure = exchange.getException();
      if (failure != null && route.getId().equals(exchange.getFromRouteId())) {
        progress.warn("the route " + route.getId() + " failed: " + explainFailure(failure));
      }
    }

    private String explainFailure(Exception failure) {
      return Causes.find(failure, InputException.class).isPresent()
          ? Causes.describe(failure)
          : explain(failure);
    }
  }
}
