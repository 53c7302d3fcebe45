package org.palpate.server;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Route;
import org.apache.camel.spi.ExceptionHandler;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.RoutePolicySupport;
import org.apache.camel.util.URISupport;
import org.jspecify.annotations.Nullable;
import org.palpate.api.InputException;
import org.palpate.study.Causes;
import org.palpate.study.Progress;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** Tells the user when a custom route fails, which Camel would only write to the log. */
final class RouteFailures extends RoutePolicySupport {
  private final Progress progress;
  // A source that is down fails at every poll, which is reported once.
  private final AtomicReference<String> sourceProblem = new AtomicReference<>("");

  RouteFailures(Progress progress) {
    this.progress = progress;
  }

  /** The root cause, after its place in the YAML where that is known. */
  static String explain(Throwable thrown) {
    Throwable root =
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
            .reduce(thrown, (outer, inner) -> inner);
    String text = Objects.toString(root.getMessage(), root.toString()).strip();
    String cause = URISupport.sanitizeUri(text);
    if (root instanceof ClassNotFoundException) {
      cause = "there is no class " + cause + "; put its jar in components/";
    } else if (text.matches(
        "(?s).*(classpath|could not be created|No (endpoint|language) could be found).*")) {
      cause += "\nThe jars of further components go in components/";
    }
    String place =
        Causes.find(thrown, MarkedYamlEngineException.class)
            .filter(marked -> !marked.equals(root))
            .map(marked -> String.valueOf(marked.getMessage()).strip() + "\n")
            .orElse("");
    return place + cause;
  }

  @Override
  public void onStart(Route route) {
    if (route.getConsumer() instanceof DefaultConsumer source
        && !(source.getExceptionHandler() instanceof SourceFailures)) {
      source.setExceptionHandler(new SourceFailures(route.getId(), source.getExceptionHandler()));
    }
  }

  @Override
  public void onExchangeDone(Route route, Exchange exchange) {
    sourceProblem.set("");
    Exception failure = exchange.getException();
    if (failure != null && route.getId().equals(exchange.getFromRouteId())) {
      boolean badInput = Causes.find(failure, InputException.class).isPresent();
      progress.warn(
          "the route %s failed: %s"
              .formatted(route.getId(), badInput ? Causes.describe(failure) : explain(failure)));
    }
  }

  /** Reports failures that come before there is a message, such as a refused login. */
  private final class SourceFailures implements ExceptionHandler {
    private final String route;
    private final ExceptionHandler usual;

    SourceFailures(String route, ExceptionHandler usual) {
      this.route = route;
      this.usual = usual;
    }

    @Override
    public void handleException(Throwable thrown) {
      usual.handleException(thrown);
    }

    @Override
    public void handleException(@Nullable String message, Throwable thrown) {
      String problem = explain(thrown);
      if (!sourceProblem.getAndSet(problem).equals(problem)) {
        progress.warn("the route " + route + " cannot read from its source: " + problem);
      }
      usual.handleException(message, thrown);
    }

    @Override
    public void handleException(
        @Nullable String message, @Nullable Exchange exchange, Throwable thrown) {
      usual.handleException(message, exchange, thrown);
    }
  }
}
