package org.palpate.server;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.RouteTemplateDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.formats.TextFiles;
import org.palpate.study.Progress;
import org.palpate.study.store.FileState;
import org.palpate.web.Backend;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One YAML file of routes. If a new version cannot start, the last good one keeps running. */
final class RouteFile {
  private static final Logger LOG = LoggerFactory.getLogger(RouteFile.class);
  private static final int SECONDS_TO_STOP = 10;
  private static final int MAX_BYTES = 1 << 20;

  private final Path path;
  private final String name;
  private final ModelCamelContext camel;
  private final Progress progress;
  private final List<String> running = new ArrayList<>();
  private List<RouteTemplateDefinition> templates = List.of();
  private @Nullable FileState stamp;
  private @Nullable String lastGood;
  private @Nullable String problem;
  private boolean reported;
  private volatile Backend.RouteCard card;

  RouteFile(Path path, CamelContext camel, Progress progress) {
    this.path = path;
    this.camel = (ModelCamelContext) camel;
    this.progress = progress;
    name = String.valueOf(path.getFileName());
    card = new Backend.RouteCard(name, List.of(), null);
  }

  /** Its state at the last {@link #report}. Any thread may ask. */
  Backend.RouteCard card() {
    return card;
  }

  boolean wasLoadedAt(FileState state) {
    return state.equals(stamp);
  }

  boolean hasProblem() {
    return problem != null;
  }

  /** Starts a new version of the file. */
  void load(FileState state) {
    stamp = state;
    reported = false;
    tryToStart();
  }

  /** Tries a version that failed again, unless the file has changed since. True if it now runs. */
  boolean retry() {
    if (FileState.of(path).filter(this::wasLoadedAt).isPresent()) {
      String before = problem;
      tryToStart();
      reported &= Objects.equals(before, problem);
    }
    return problem == null;
  }

  /** Says what has become of the file, if that is new. */
  void report() {
    card = new Backend.RouteCard(name, List.copyOf(running), problem);
    if (reported) {
      return;
    }
    reported = true;
    if (problem != null) {
      progress.warn(problem);
    } else if (running.isEmpty()) {
      progress.say(name + " is loaded, and has no routes");
    } else {
      progress.say("the routes of " + name + " run: " + String.join(", ", running));
    }
  }

  /** Stops its routes, since the file has gone. */
  void close() {
    boolean ran = !running.isEmpty();
    stop();
    progress.say(ran ? "the routes of " + name + " have stopped" : name + " has been removed");
  }

  private void tryToStart() {
    try {
      String text = TextFiles.read(path, MAX_BYTES);
      replaceWith(text);
      lastGood = text;
      problem = null;
    } catch (Exception | LinkageError e) {
      LOG.info("{} cannot be loaded", path, e);
      if (running.isEmpty() && lastGood != null) {
        restore(lastGood);
      }
      problem =
          path
              + ": "
              + RouteFailures.explain(e)
              + (running.isEmpty() ? "" : "\nIts earlier routes keep running");
    }
  }

  private void restore(String text) {
    try {
      replaceWith(text);
    } catch (Exception | LinkageError e) {
      LOG.info("the earlier routes of {} no longer start", name, e);
    }
  }

  /** Afterwards {@code running} lists what runs, also if this throws. */
  private void replaceWith(String text) throws Exception {
    String stem = name.replaceFirst("\\.[^.]*$", "");
    Resource resource = ResourceHelper.fromString(stem.replace('.', '-') + ".yaml", text);
    RouteBuilder builder =
        (RouteBuilder)
            PluginHelper.getRoutesLoader(camel).findRoutesBuilders(resource).iterator().next();
    List<String> ids = prepare(builder.configureRoutes(camel).getRoutes(), stem);
    stop();
    templates = List.copyOf(builder.getRouteTemplateCollection().getRouteTemplates());
    templates.forEach(template -> template.getRoute().routePolicy(new RouteFailures(progress)));
    List<String> others = allIds();
    boolean started = false;
    try {
      camel.addRoutes(builder);
      camel.addTemplatedRoutes(builder);
      started = true;
    } finally {
      // A template also makes routes, and only Camel knows their ids. Palpate's own may come and
      // go.
      allIds().stream()
          .filter(id -> ids.contains(id) || !(others.contains(id) || id.startsWith("palpate-")))
          .forEach(running::add);
      if (!started) {
        stop();
      }
    }
  }

  /** Gives each route an id that is free, and has its failures reported. Returns the ids. */
  private List<String> prepare(List<RouteDefinition> routes, String stem) {
    List<String> ids = new ArrayList<>();
    for (RouteDefinition route : routes) {
      if (!route.hasCustomIdAssigned()) {
        route.routeId(stem + "-" + (ids.size() + 1));
      }
      String id = route.getRouteId();
      if (ids.contains(id) || (camel.getRouteDefinition(id) != null && !running.contains(id))) {
        throw new InputException("another route has the id '" + id + "'");
      }
      ids.add(id);
      route.routePolicy(new RouteFailures(progress));
    }
    return ids;
  }

  private List<String> allIds() {
    return List.copyOf(camel.getRouteDefinitions()).stream()
        .map(RouteDefinition::getRouteId)
        .filter(Objects::nonNull)
        .toList();
  }

  /** A route that fails to stop does not keep the others running. */
  private void stop() {
    for (String id : running) {
      try {
        RouteDefinition route = camel.getRouteDefinition(id);
        camel.getRouteController().stopRoute(id, SECONDS_TO_STOP, TimeUnit.SECONDS);
        if (route != null) {
          camel.removeRouteDefinition(route);
        }
      } catch (Exception e) {
        progress.warn("the route " + id + " did not stop: " + RouteFailures.explain(e));
      }
    }
    running.clear();
    try {
      camel.removeRouteTemplateDefinitions(templates);
    } catch (Exception e) {
      LOG.info("cannot remove the templates of {}", name, e);
    }
    templates = List.of();
  }
}
